"""The same acts through the command line and through the desk."""

from gasnotice.desk.state import Desk
from tests.desk.clerk import Clerk


class CommandLine:
    def __init__(self, office):
        self.office = office

    def publish(self, month, names):
        return self.office.run("publish", "--month", month).err

    def amend(self, month, kind, reason, names):
        return self.office.run("publish", "--month", month, f"--{kind}", reason).err

    def withdraw(self, month, area, reason):
        return self.office.run("withdraw", area, "--month", month, "--reason", reason).err

    def repair(self):
        return self.office.run("repair").err


class AtTheDesk:
    """Each act returns the text of its last screen."""

    clerk = None  # starting one is slow, so it moves from office to office

    def __init__(self, office):
        self.office = office

    def _clerk(self):
        clerk = AtTheDesk.clerk = AtTheDesk.clerk or Clerk(self.office)
        if clerk.desk.data != self.office.data:
            fresh = Desk(self.office.data, self.office.output, clerk.desk.port, key=clerk.desk.key)
            vars(clerk.desk).update(vars(fresh))
        clerk.desk.background.last = None
        return clerk

    def _finish(self, clerk, screen):
        return (clerk.wait() if clerk.desk.background.last else screen).text

    def _acknowledged(self, clerk, screen):
        reasons = {name: "照合済み" for name in screen.fields if name.startswith("reason:")}
        return clerk.submit(screen, reasons) if reasons else screen

    def enter(self, month, text):
        """Whether the month's form had a field for its own figure, and saved it."""
        clerk, field = self._clerk(), f"fuel/P@{month.shift(-1)}"
        for path in (f"/month/{month}/figures", f"/history/{month}/figures"):
            form = clerk.get(path)
            if form.path == path and field in form.fields:
                return clerk.submit(form, {field: text, "entered_by": "入力担当"}).status == 200
        return False

    def approve(self, month, names):
        """The screens on the way, or none if the month cannot be approved."""
        clerk = self._clerk()
        self._acknowledged(clerk, clerk.get(f"/month/{month}/preview"))
        sheet = clerk.get(f"/month/{month}/approval")
        if "seal" not in sheet.fields:
            return []
        return [clerk.get(f"/month/{month}/preview"), sheet, clerk.submit(sheet, names)]

    def publish(self, month, names):
        if names:
            self.approve(month, names)
        clerk = self._clerk()
        screen = clerk.get(f"/month/{month}/publish")
        return self._finish(clerk, clerk.submit(screen) if "seal" in screen.fields else screen)

    def amend(self, month, kind, reason, names):
        clerk = self._clerk()
        screen = clerk.get(f"/amend?month={month}")
        if "reason" in screen.fields:
            endings = [name.removeprefix("reason") for name in screen.fields if name.startswith("reason")]
            answers = {
                key + end: text for end in endings for key, text in (("kind", kind), ("reason", reason))
            }
            screen = self._acknowledged(clerk, clerk.submit(screen, answers))
        return self._finish(clerk, clerk.submit(screen, names) if "seal" in screen.fields else screen)

    def withdraw(self, month, area, reason):
        clerk = self._clerk()
        screen = clerk.get(f"/history/{month}/withdraw?area={area}")
        return self._finish(
            clerk, clerk.submit(screen, {"reason": reason}) if "reason" in screen.fields else screen
        )

    def repair(self):
        clerk = self._clerk()
        return self._finish(clerk, clerk.post("/history/repair", {"mend": "yes"}))
