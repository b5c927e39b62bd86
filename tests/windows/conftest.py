"""These tests need Windows and jrp-xl installed, but no Excel. They leave the user's profile and registry alone."""

import pytest

from tests.support.windows import FOREIGN, Com


@pytest.fixture(scope="session")
def com():
    return Com()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / FOREIGN).mkdir()
    return tmp_path / FOREIGN
