"""From a specification to a circuit that can be built."""
