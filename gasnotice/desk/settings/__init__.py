"""The screens that set a supplier up, and edit it."""

from gasnotice.desk.settings import areas, company, monthly_entries, terms_screens, wizard, wording
from gasnotice.desk.settings.routing import blueprint

__all__ = ["areas", "blueprint", "company", "monthly_entries", "terms_screens", "wizard", "wording"]
