"""Linear models by plain algebra, with nothing of mecsize."""

import numpy


def covariance_of(weights, nodes):
    direct = numpy.array([[weights.get((a, b), 0) for b in nodes] for a in nodes])
    total = numpy.linalg.inv(numpy.eye(len(nodes)) - direct)
    return total.T @ total


def coefficients(covariance, response, regressors):
    block = covariance[numpy.ix_(regressors, regressors)]
    return numpy.linalg.solve(block, covariance[regressors, response])


def parents_in(dag, v):
    return [a for a, b in dag if b == v]


def direct_effects(dag, covariance):
    """Fit each vertex on its parents."""
    direct = numpy.zeros_like(covariance)
    for v in range(len(covariance)):
        parents = parents_in(dag, v)
        direct[parents, v] = coefficients(covariance, v, parents)
    return direct


def traced_effects(dag, covariance):
    """Sum the products of the direct effects along all paths."""
    return numpy.linalg.inv(numpy.eye(len(covariance)) - direct_effects(dag, covariance))


def local_effects(dag, covariance):
    """Regress each other vertex on a cause and the cause's parents."""
    found = numpy.zeros_like(covariance)
    for x in range(len(covariance)):
        regressors = [*parents_in(dag, x), x]
        found[x] = coefficients(covariance, slice(None), regressors)[-1]
        found[x, regressors] = 0
    return found


def global_effects(dag, covariance):
    """The same, but 0 without a directed path."""
    n = len(covariance)
    steps = numpy.array([[a == b or (a, b) in dag for b in range(n)] for a in range(n)])
    return numpy.where(numpy.linalg.matrix_power(steps, n), local_effects(dag, covariance), 0)
