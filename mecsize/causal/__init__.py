"""What users do with a class, once it is counted.

- `knowledge` applies background knowledge, which gives an MPDAG.
- `repair` finds the CPDAGs nearest to a learned graph that is not a valid one.
- `effects` finds possible parent sets, ancestors and causal effects.
- `experiments` ranks interventions, and plans rounds of them.
"""
