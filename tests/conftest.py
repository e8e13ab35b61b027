import pytest
from hypothesis import HealthCheck, settings

from tests.helpers import Office

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)
