"""The Spanish catalogue: whole, current, and true to each message in all that is not words."""

import inspect
import re
from collections import Counter
from datetime import date

import pytest

from epimodels import text
from epimodels.fitting import Fit
from epimodels.rerun import translation
from epimodels.site import catalogue
from epimodels.system.language import speaking, tr

OUR_PAPERS = {"lima_callao", "peru_containment", "costa_rica", "peru_delta", "lambayeque"}
KEPT = {
    "places": r"\{\w+(?:![rs])?(?::[^{}]*)?\}|%\(\w+\)[rs]|%[rs]\b",
    "code": r"`[^`]+`",
    "options": r"(?<![\w-])--[a-z][a-z-]*",
    "formulas": r"\$[^$]+\$",
    "links": r"\]\([^)]+\)|<[a-z/][^>]*>",
    "sections of a docstring": r"(?m)^(?:Args|Returns|Raises|Warns|Attributes|Examples?):$",
    "rows of a table": r"(?m)^\|",
}


def numbers(message, grouping):
    message = re.sub(KEPT["places"], "", message)
    return Counter(re.findall(r"\d+(?:\.\d+)?", re.sub(rf"(?<=\d){grouping}(?=\d{{3}}(?!\d))", "", message)))


def differences(english, spanish):
    """The kinds of thing, other than words, in which a translation departs from its message."""

    def found(pattern, message):
        return Counter(" ".join(each.split()) for each in re.findall(pattern, message))

    kinds = [kind for kind, pattern in KEPT.items() if found(pattern, english) != found(pattern, spanish)]
    # Code and formulas are copied as they are, and have just been compared.
    english, spanish = (re.sub(f"{KEPT['code']}|{KEPT['formulas']}", "", each) for each in (english, spanish))
    return kinds + ["numbers"] * (numbers(english, "[,\u202f]") != numbers(spanish, "\u202f"))


def is_ours(message):
    """A paper that someone adds may go without a translation."""
    added = {path.parent.name for path in catalogue.project.DATA.glob("*/claims.yml")} - OUR_PAPERS
    return any(added.isdisjoint(re.split("[/.]", file)) for file, _ in message.locations)


def test_every_message_is_translated_and_none_is_stale():
    wanted = {message.id: message for message in catalogue.messages() if message.id}
    stored = {message.id: message for message in catalogue.read() if message.id}
    done = {key for key, message in stored.items() if message.string and not message.fuzzy}
    assert [key for key in wanted if key not in done and is_ours(wanted[key])] == [], "Run `make catalogue`."
    assert [key for key in stored if key not in wanted] == [], "Run `make catalogue`."


def test_a_translation_changes_only_words():
    translated = [message for message in catalogue.read() if message.id and message.string]
    assert len(translated) > 1000
    assert {each.id: kinds for each in translated if (kinds := differences(each.id, each.string))} == {}


@pytest.mark.parametrize(
    ("spanish", "kinds"),
    [
        ("Hay {peak:,.0f} de 10\u202f000; use --data.", []),
        ("Hay {pico:,.0f} de 10\u202f000; use --data.", ["places"]),
        ("Hay {peak:,.1f} de 10\u202f000; use --data.", ["places"]),
        ("Hay {peak:,.0f} de 10,000; use --data.", ["numbers"]),
        ("Hay {peak:,.0f} de 10\u202f001; use --datos.", ["options", "numbers"]),
    ],
)
def test_that_comparison_can_fail(spanish, kinds):
    assert differences("There are {peak:,.0f} of 10,000; use --data.", spanish) == kinds


def test_spanish_groups_with_a_space_and_keeps_the_point():
    with speaking("es"):
        assert tr("{n:,.1f} {share:.0%}", n=96473.5, share=0.61) == "96\u202f473.5 61\xa0%"
        assert (text.number(1234567), text.as_printed("115e3")) == ("1\u202f234\u202f567", "115\u202f000")
        assert text.day(date(2020, 4, 8)) == "8 de abril de 2020"
    assert (text.number(1234567), text.day(date(2020, 4, 8))) == ("1,234,567", "8 April 2020")


def test_braces_stay_when_no_places_are_given_and_a_users_text_is_not_formatted():
    assert tr(r"$\frac{a}{b}$") == r"$\frac{a}{b}$"
    with speaking("es"):
        assert tr("{name}", name="1,000 {x}") == "1,000 {x}"


def test_the_reference_page_lists_the_members_of_a_class_shown_without_its_signature():
    assert inspect.getdoc(Fit.band).split("\n\n")[0] in catalogue.messages()


def test_only_prose_is_translated():
    page = "# a\n\nb\nc\n```python\nd\n\ne\n```\n\n$$\nf\n\ng\n$$\n\n| h |\n|---|\n"
    expected = "# A\n\nB\nC\n```python\nd\n\ne\n```\n\n$$\nf\n\ng\n$$\n\n| H |\n|---|\n"
    assert translation.markdown(page, str.upper) == expected


@pytest.mark.parametrize("name", ["build", "check", "run", "read", "export"])
def test_every_command_helps_in_spanish(command, capsys, name):
    with pytest.raises(SystemExit):
        command(name, "--help", "--language", "es")
    shown = capsys.readouterr().out
    assert shown.startswith("uso: ")
    assert not re.search(r"\b(the|of|and|this|your)\b", shown)


def test_a_refusal_is_in_the_language_asked_for(command, monkeypatch):
    english = command("check", "lima")
    spanish = command("check", "lima", "--language=es")
    assert (english[0], spanish[0]) == (2, 2)
    assert "Did you mean" in english[2]
    assert "¿" in spanish[2]
    assert "lima_callao" in spanish[2]
    monkeypatch.setenv("EPIMODELS_LANGUAGE", "es")
    assert command("check", "lima") == spanish
    assert command("--language", "en", "check", "lima") == english
    assert "required" not in command("run")[2]
    monkeypatch.setenv("EPIMODELS_LANGUAGE", "fr")
    assert command("check")[0::2] == (2, "epimodels: EPIMODELS_LANGUAGE must be en or es, not 'fr'.\n")


def test_what_programs_read_is_the_same_in_both_languages(command):
    assert command("check", "lima_callao", "--json", "--language", "es") == command(
        "check", "lima_callao", "--json"
    )


def test_an_empty_message_stays_empty():
    with speaking("es"):
        assert tr("") == ""
