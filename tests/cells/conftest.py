import pytest

from jrp_xl.addin.launch import this_python
from jrp_xl.addin.lite import lite_source
from jrp_xl.addin.xlam import build_addin
from tests.support.lite import Lite
from tests.support.vba import Addin


@pytest.fixture(scope="module", params=["dispatch", "add-in", "Lite"])
def excel(request, excel, tmp_path_factory):
    """Each route in turn. Lite has numpy alone, unless the test module lists more in LITE_PACKAGES."""
    folder = tmp_path_factory.mktemp("route")
    if request.param == "Lite":
        with Lite(lite_source(), folder, packages=getattr(request.module, "LITE_PACKAGES", ())) as lite:
            yield lite
    elif request.param == "add-in":
        (folder / "jrp_xl.xlam").write_bytes(build_addin(this_python()))
        yield Addin(folder / "jrp_xl.xlam", excel)
    else:
        yield excel
