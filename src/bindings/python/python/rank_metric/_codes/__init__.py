"""The parts of `Gabidulin`."""
