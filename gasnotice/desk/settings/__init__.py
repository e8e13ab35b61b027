"""The screens that set a supplier up, and edit it."""

from gasnotice.desk.settings import (
    areas,
    company,
    groups,
    importing,
    revising,
    saved_revisions,
    sentence_screens,
    subsidies_and_dates,
    terms_screens,
    wizard,
)
from gasnotice.desk.settings.routing import blueprint

__all__ = [
    "areas",
    "blueprint",
    "company",
    "groups",
    "importing",
    "revising",
    "saved_revisions",
    "sentence_screens",
    "subsidies_and_dates",
    "terms_screens",
    "wizard",
]
