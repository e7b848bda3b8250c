"""The parts of `Gabidulin`. Those that few calls need load when they are first used."""
