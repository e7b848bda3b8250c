"""Stored pickles name the methods of `GF` by this module."""

from ._array import GF as GF
