"""The six invariants of docs/architecture.md, after any sequence of acts and accidents.

For a long search: MOVES=20000 .venv/bin/pytest -s tests/invariants. SEED chooses another search.
"""

import copy
import json
import os
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from gasnotice.ledger.published_folder import Ledger
from gasnotice.office.entry.agenda import agenda
from gasnotice.office.issuing.editions import editions, months_in
from gasnotice.office.issuing.repair import ledger_problems
from gasnotice.office.outdated_files import outdated_files
from gasnotice.office.workspace import open_workspace
from tests.helpers import Office, files_in
from tests.invariants.company import MONTHS, Company, Estate, killed_after, prints_in, sketched
from tests.invariants.fronts import AtTheDesk, CommandLine

MOVES, STEPS = int(os.environ.get("MOVES", "160")), 40
ESTATES = {"east": "東団地", "west": "西団地", "north": "北団地"}
SUPPLIER_COPY, MARKET_COPY = "suppliers/gas-DESKTOP-1.yaml", "market/fuel (競合コピー).csv"

areas, months = st.sampled_from(list(ESTATES)), st.sampled_from(MONTHS[:5])
figures = st.sampled_from([78000, 79000, 79050, 81000, 82000])
fronts = st.sampled_from([CommandLine, AtTheDesk])
kinds = st.sampled_from(["correct", "change"])
kills = st.one_of(st.none(), st.none(), st.integers(0, 24))
picks = st.integers(0, 5)
made = Counter()


class SmallCompany(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.office, self.backup, self.count = Office(self.folder / "office"), None, 0
        self.went_out = set()  # the bytes of each PDF
        self.known = {}  # each edition as it was first seen, by area, month, number and PDF
        self.doomed = set()  # files that an act has outdated, each with the time of its writing
        self.upset = False  # by a restore or a sync conflict that is not repaired yet
        self.ever_upset = self.cut_short = False

    def teardown(self):
        shutil.rmtree(self.folder)

    @initialize(pages=st.sampled_from([range(1), range(-1, 2)]), under_way=st.booleans())
    def found(self, pages, under_way):
        estates = {area: Estate(ESTATES[area], {MONTHS[0]: 80000}) for area in ("east", "west")}
        self.company = Company(pages, dict.fromkeys(MONTHS[:4], 80500), estates)
        self.write()
        self.back_up()
        if under_way:
            self.publish(CommandLine, MONTHS[0], None, prepared=True)
            self.back_up()

    def write(self):
        self.office.write("suppliers/gas.yaml", self.company.supplier_file())
        self.office.write("market/fuel.csv", self.company.market_file())

    def record(self, area):
        return Ledger(self.office.data).stored(area)

    def issued(self, pick):
        found = sorted({(month, area) for area in ESTATES for month in self.record(area).issues})
        return found[pick % len(found)] if found else (MONTHS[0], "east")

    def has_copy(self, name):
        return (self.office.data / name).exists()

    # Edits

    @rule(month=st.sampled_from(MONTHS), figure=st.none() | figures)
    def enter_at_the_desk(self, month, figure):
        in_use = any(month in self.record(area).months for area in self.company.estates)
        if AtTheDesk(self.office).enter(month, str(figure or "")):
            if figure:
                self.company.fuel[month] = figure
            elif self.company.fuel.pop(month, None) and self.is_sound():
                assert not in_use, "a published figure was blanked"

    @rule(month=st.sampled_from(MONTHS), figure=figures)
    def edit_in_excel(self, month, figure):
        self.company.fuel[month] = figure
        self.write()

    @rule(area=areas, month=months, base=st.sampled_from([79000, 80000, 81000]))
    def add_or_revise(self, area, month, base):
        estate = self.company.estates.setdefault(area, Estate(ESTATES[area], {}))
        if month <= (estate.until or month):
            estate.bases[month] = base
        self.write()

    @rule(area=areas, month=st.none() | months)
    def close_or_reopen(self, area, month):
        estate = self.company.estates.get(area)
        if estate and (month is None or month >= max(estate.bases)):
            estate.until = month
            self.write()

    @rule(area=st.none() | areas)
    def make_a_typo_or_mend_them(self, area):
        for key, estate in self.company.estates.items():
            estate.typo = key == area
        self.write()

    # Acts

    def is_sound(self, area=None):
        """Whether nothing should stand in the way: no typo, no copy, and every published price still true."""
        company = self.company
        if self.upset or self.has_copy(SUPPLIER_COPY):
            return False
        chosen = [area] if area else list(company.estates)
        return not any(company.estates[key].typo for key in chosen) and all(
            company.price(key, month) == price_in(recorded)
            for key in chosen
            for month, recorded in self.record(key).months.items()
        )

    def act(self, front, kill, name, *details, told=None):
        """`told` is the kind and reason that any new edition must have."""
        self.count += 1
        names = {"entered_by": f"入力{self.count}", "approved_by": f"承認{self.count}"}
        given = (*details, names) if name in ("publish", "amend") else details
        before = {area: self.record(area) for area in ESTATES}
        files = self.output_files()
        if kill is None:
            getattr(front(self.office), name)(*given)
        else:
            killed_after(kill, lambda: getattr(CommandLine(self.office), name)(*given))
            self.cut_short = True
        for area, month, edition in self.new_editions(self.office):
            made[name, front.__name__ if kill is None else "killed"] += 1
            assert [(act.mistake, act.reason) for act in edition.amendments] == ([told] if told else [])
            if front is AtTheDesk and kill is None:
                assert edition.sign_off.approved_by == names["approved_by"]
            for _, _, printed, price in prints_in(edition.pdf.read()):
                assert price == self.company.price(area, MONTHS[int(printed[5:]) - 1]), (area, month)
        for area, old in before.items():
            new = self.record(area)
            gone = {str(month) for month in old.issues if new.edition(month) != old.edition(month)}
            for path, (written, prints) in files.items():
                if any(key == area and notice in gone for key, notice, _, _ in prints):
                    self.doomed.add((path, written))
        if kill is None and front is CommandLine:
            self.cut_short = False

    def new_editions(self, office):
        workspace, found = open_workspace(office.data), []
        for area in ESTATES:
            record = workspace.ledger.stored(area)
            for month in months_in(record):
                for edition in editions(workspace, record, month):
                    causes = [(act.mistake, act.reason) for act in edition.amendments]
                    if not edition.pdf:
                        assert self.ever_upset, "a kept PDF is missing"
                        continue
                    key = (area, month, edition.number, edition.pdf.name)
                    if key not in self.known:
                        self.known[key] = []
                        self.went_out.add(edition.pdf.read())
                        found.append((area, month, edition))
                    if (causes, edition.sign_off) not in self.known[key]:
                        # 5. Only another computer, or a lost record, can have issued the same bytes again.
                        assert not self.known[key] or self.ever_upset, "an earlier edition has changed"
                        self.known[key].append((causes, edition.sign_off))
        return found

    @rule(front=fronts, month=months, kill=kills, prepared=st.booleans())
    def publish(self, front, month, kill, prepared):
        ready = [
            area
            for area in self.company.estates
            if self.company.can_print(area, month) and self.is_sound(area)
        ]
        if prepared:
            self.prepare(month)
        self.act(front, kill, "publish", month)
        if prepared and kill is None and front is CommandLine and not self.ever_upset:
            assert all(month in self.record(area).issues for area in ready), "a sound area was not published"

    @rule(front=fronts, pick=picks, kind=kinds, figure=st.none() | figures, kill=kills)
    def amend(self, front, pick, kind, figure, kill):
        month, _ = self.issued(pick)
        if figure:
            self.edit_in_excel(month, figure)
        reason = f"理由{self.count}"
        self.act(front, kill, "amend", month, kind, reason, told=(kind == "correct", reason))

    @rule(front=fronts, pick=picks, kill=kills)
    def withdraw(self, front, pick, kill):
        month, area = self.issued(pick)
        self.act(front, kill, "withdraw", month, area, "誤り")
        assert kill is not None or self.upset or month not in self.record(area).issues

    @rule(month=months)
    def prepare(self, month):
        sheet = self.office.output / f"exports/review-{month}.pdf"
        said = self.office.run("prepare", "--month", month, "--combine").out
        if str(sheet) in said:
            self.assert_each_area_is_named(month, " ".join(json.loads(sheet.read_bytes())["names"]))

    @rule(month=months)
    def approve(self, month):
        for screen in AtTheDesk(self.office).approve(month, {"entered_by": "入力", "approved_by": "承認"}):
            self.assert_each_area_is_named(month, screen.text)

    def assert_each_area_is_named(self, month, text):
        """2."""
        for area, estate in self.company.estates.items():
            if estate.base(month) and month not in self.record(area).issues:
                assert estate.name in text, f"{area} is passed over in silence"

    @rule(command=st.sampled_from(["build", "handout", "export", "site"]), month=months, kill=kills)
    def rebuild(self, command, month, kill):
        """4."""
        line = [command] if command == "site" else [command, "--month", month]
        if kill is not None:
            killed_after(kill, lambda: self.office.run(*line))
        said = self.office.run(*line)
        clean = copy.copy(self.office)
        clean.output = self.folder / "clean"
        if clean.run(*line).code == 0:
            assert said.code == 0
            ours = files_in(self.office.output)
            assert {
                name for name, content in files_in(clean.output).items() if ours.get(name) != content
            } == set()
        shutil.rmtree(clean.output, ignore_errors=True)

    @precondition(lambda self: not self.upset)
    @rule(month=months, pick=picks, kind=st.none() | kinds)
    def compare_the_fronts(self, month, pick, kind):
        """6. The desk adds its names, and may take fewer areas or stop at a doubt."""
        sides, names = [], {"entered_by": "入力", "approved_by": "承認"}
        for front in (CommandLine, AtTheDesk):
            office = Office(Path(tempfile.mkdtemp(dir=self.folder)), self.office.data)
            if kind:
                front(office).amend(self.issued(pick)[0], kind, "同じ理由", names)
            else:
                front(office).publish(month, names)
            sides.append({area: unsigned(office, area) for area in ESTATES})
        for area in ESTATES:
            assert sides[1][area] in (sides[0][area], unsigned(self.office, area))

    # Accidents

    @rule()
    def back_up(self):
        shutil.rmtree(self.folder / "backup", ignore_errors=True)
        self.backup = Office(self.folder / "backup", self.office.data), copy.deepcopy(self.company)

    @rule()
    def restore(self):
        shutil.copytree(self.backup[0].data, self.office.data, dirs_exist_ok=True)
        self.company = copy.deepcopy(self.backup[1])
        self.upset = self.ever_upset = True

    @rule(month=months, theirs_wins=st.booleans())
    def publish_on_another_computer_and_sync(self, month, theirs_wins):
        other = Office(Path(tempfile.mkdtemp(dir=self.folder)), self.backup[0].data)
        other.run("publish", "--month", month)
        self.upset = self.ever_upset = True
        self.new_editions(other)
        for name, content in files_in(other.data / "published").items():
            ours = self.office.data / "published" / name
            if name.endswith(".issued.yaml") and ours.exists() and ours.read_bytes() != content:
                self.count += 1
                loser = ours.read_bytes() if theirs_wins else content
                ours.with_stem(f"{ours.stem}-DESKTOP-{self.count}").write_bytes(loser)
                ours.write_bytes(content if theirs_wins else ours.read_bytes())
            elif not ours.exists() and not name.startswith("."):
                self.office.write(f"published/{name}", content)

    @rule(name=st.sampled_from([SUPPLIER_COPY, MARKET_COPY]))
    def leave_a_conflict_copy(self, name):
        text = self.company.supplier_file() if name == SUPPLIER_COPY else "年月,P\n2026-12,1\n"
        self.office.write(name, text)
        workspace = open_workspace(self.office.data)
        told = [
            *workspace.folder_doubts(),
            *(p for entry in workspace.data.entries.values() for p in entry.problems),
        ]
        assert told or not workspace.data.areas

    @rule(front=fronts)
    def repair(self, front):
        for name in (SUPPLIER_COPY, MARKET_COPY):
            (self.office.data / name).unlink(missing_ok=True)
        self.act(front, None, "repair")
        self.upset = self.cut_short = False
        left = ledger_problems(open_workspace(self.office.data))
        assert [problem for problem in left if not (problem.doubt or "").startswith("set-aside")] == []

    @rule()
    def lose_the_output_folder(self):
        shutil.rmtree(self.office.output, ignore_errors=True)

    # What always holds

    def output_files(self):
        found = {}
        for name, content in files_in(self.office.output).items():
            if not name.startswith("outdated/") and "/." not in name and not name.endswith(".zip"):
                found[name] = (self.office.output / name).stat().st_mtime_ns, prints_in(content)
        return found

    @invariant()
    def everything_holds(self):
        made["moves"] += 1
        workspace = open_workspace(self.office.data)
        problems = ledger_problems(workspace)
        assert self.new_editions(self.office) == []
        self.nothing_issued_is_lost(workspace, problems)
        self.no_area_is_forgotten(workspace)
        self.no_file_contradicts_the_ledger(workspace, problems)

    def nothing_issued_is_lost(self, workspace, problems):
        """1. And no one is troubled by what a kill left."""
        kept = {path.name: path.read_bytes() for path in workspace.ledger.folder.rglob("*.pdf")}
        assert self.went_out <= set(kept.values())
        listed = {name for area in ESTATES for name in self.record(area).documents}
        if self.went_out - {content for name, content in kept.items() if name in listed}:
            acknowledged = "set-aside" in (self.office.data / "suppliers/gas.yaml").read_text("utf-8")
            assert problems or acknowledged, "a PDF that went out is in no record, and no one is told"
        assert self.ever_upset or problems == []

    def no_area_is_forgotten(self, workspace):
        """2. Whoever lacks a month that others have issued can still issue it at the desk."""
        now = agenda(workspace)
        for status in (status for status in now.positions if status.area):
            estate = self.company.estates[status.id]
            for month in {
                month for area in ESTATES for month in self.record(area).issues if now.issued(month)
            }:
                if estate.base(month) and month not in status.record.issues:
                    is_behind = status.last and status.last < month
                    assert status.area in now.due(month) or is_behind

    def no_file_contradicts_the_ledger(self, workspace, problems):
        """3."""
        records = {area: self.record(area) for area in ESTATES}
        untrue = set()
        for name, (written, prints) in self.output_files().items():
            for area, _, month, price in prints:
                recorded = records[area].months.get(MONTHS[int(month[5:]) - 1])
                if (name, written) in self.doomed or (recorded and price_in(recorded) != price):
                    untrue.add(name)
        if untrue and not (self.ever_upset and problems):
            assert self.cut_short or self.upset, f"{untrue} stay in their place"
            assert untrue <= set(outdated_files(workspace, self.office.output))


def price_in(recorded):
    return re.search(r"A: \{.*? unit_price: ([0-9.]+)", recorded.text)[1]


def unsigned(office, area):
    path = Ledger(office.data).path(area)
    return re.sub(r" *sign_off: .*\n", "", path.read_text("utf-8")) if path.exists() else ""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it kills copies of this process")
def test_the_invariants_hold_after_any_moves():
    search = settings(max_examples=MOVES // STEPS, stateful_step_count=STEPS, phases=[Phase.generate])
    with sketched():
        run_state_machine_as_test(seed(int(os.environ.get("SEED", "1")))(SmallCompany), settings=search)
    print(dict(made))
    assert made["moves"] > MOVES // 4
