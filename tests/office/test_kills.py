"""A kill at any point leaves record and PDFs agreeing, or a rerun mends them."""

import itertools
import os
import shlex
import shutil

import pytest

from gasnotice.ledger.published_folder import Ledger
from tests.helpers import Office, files_in

COMMANDS = {
    "publish": "publish --month 2026-04",
    "correct": "publish --month 2026-03 --correct 入力の誤り",
    "withdraw": "withdraw --month 2026-03 --reason 月を誤ったため",
}


def killed_at(office, line, step):
    """In a child that dies, with no tidying up, before its nth sync or rename. False if it finished."""
    if (child := os.fork()) == 0:
        steps = itertools.count()

        def mortal(call):
            return lambda *given: os._exit(9) if next(steps) == step else call(*given)

        os.fsync, os.replace = mortal(os.fsync), mortal(os.replace)
        try:
            office.run(*shlex.split(line))
        finally:
            os._exit(0)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9


def records_and_pdfs(office):
    ledger, found = Ledger(office.data), {}
    for area in ("east", "west"):
        record = ledger.stored(area)
        pdfs = [
            ledger.kept_folder(area).find(month, one.edition).read() for month, one in record.issues.items()
        ]
        found[area] = record, pdfs
    return found


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it kills a copy of this process")
@pytest.mark.parametrize("name", COMMANDS)
def test_a_kill_at_any_point(company, tmp_path, name):
    company.edit("layout:", "groups: {own: {name: 西}}\nlayout:")  # so that the two share no price list
    company.edit("name: 西団地", "name: 西団地\n    group: own")
    company.does("publish --month 2026-03")
    if name == "correct":
        company.edit("79000", "89000", "market/fuel.csv")
    whole = Office(tmp_path / "whole", company.data)
    whole.does(COMMANDS[name])
    before, after = records_and_pdfs(company), records_and_pdfs(whole)
    for step in itertools.count():
        office = Office(tmp_path / "killed", company.data)
        if not killed_at(office, COMMANDS[name], step):
            break
        for area, state in records_and_pdfs(office).items():
            assert state in (before[area], after[area])
        office.does(COMMANDS[name])
        assert files_in(office.data) == files_in(whole.data)
        shutil.rmtree(office.data)
    assert step >= 4
