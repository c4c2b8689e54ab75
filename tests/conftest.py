def pytest_make_parametrize_id(val, argname):
    """Every process must give a test the same name, and the bytes of an archive hold the time."""
    return argname if isinstance(val, bytes) else None
