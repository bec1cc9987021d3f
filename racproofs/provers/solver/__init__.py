"""The automatic prover: Z3 finds what matters and its multipliers; the kernel checks each step."""
