"""Fields, elements and their arithmetic, on limbs. Nothing here knows galois or SageMath."""
