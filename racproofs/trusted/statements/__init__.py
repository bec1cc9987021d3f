"""The paper's definitions, and each of its results restated as kernel sentences."""
