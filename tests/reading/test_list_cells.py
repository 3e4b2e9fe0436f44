"""Tables with a whole profile in one cell, as pandas and R write them."""

import numpy as np
import pytest

from explorer import InputError

A, C = (17, 16, 13, 16, 17), (20, 21, 22, 21, 20)


def filled(template, write=list):
    return template.format(A=write(A), C=write(C))


@pytest.mark.parametrize(
    "template",
    [
        'name,profile\na,"{A}"\nb,"{C}"\n',
        'profile,name\n"{A}",a\n"{C}",b\n',
        ',name,data,score\n0,a,"{A}",1.5\n1,b,"{C}",\n',
        '"name" "data"\n"1" "a" "{A}"\n"2" "b" "{C}"\n',
        'Runs of May\n\nname,profile\n"low, steep","{A}"\n,,\nrun #2,"{C}"\n',
        'a,"{A}"\nb,"{C}"\n',
        '7,"{A}"\n8,"{C}"\n',
        'name,floor,profile\na,"[1, 2, 3]","{A}"\nb,"[4, 5, 6]","{C}"\n',
        'name,L,V,W,data\na,3,6,4,"{A}"\nx,2,6,4,"[1, 2]"\nb,3,6,4,"{C}"\n',
        "name;profile\na;{A}\nb;{C}\n",
        "name\tprofile\na\t{A}\nb\t{C}\n",
    ],
)
@pytest.mark.parametrize(
    "write", [list, tuple, np.array, lambda a: list(np.array(a)), lambda a: f"c{a}"]
)
def test_the_list_is_the_profile_and_the_rest_gets_a_note(read, template, write):
    profiles, notes = read(filled(template, write))
    assert profiles == [A, C]
    assert "left out" in notes


def test_sizes_that_stand_apart_are_left_out_with_a_note(read):
    profiles, notes = read(filled('W,name,L,V,profile\n4,a,3,6,"{A}"\n3,b,4,6,"{C}"'))
    assert profiles == [A, C]
    assert "line 2 and 1 more: left out column 1" in notes


@pytest.mark.parametrize(
    "template",
    ['name,profile\na,"{A}"\nb,"{C}"', 'profile\n"{A}"\n"{C}"', 'profile,x\n"{A}","{C}"\n"{C}",'],
)
def test_an_array_may_be_wrapped_in_its_cell(read, template):
    content = filled(template, lambda a: np.array(a * 12))
    assert read(content)[0] == [A * 12, C * 12]


@pytest.mark.parametrize(
    "title",
    [
        "Results, (2, 4, 7)",
        'Triple,"(3, 6, 4)"',
        "Heights in [0, 30]",
        'Range,"[0, 30]"',
        "a[0],a[1],a[2],a[3],a[4]",
    ],
)
def test_a_title_may_mention_a_list(read, title):
    profiles, notes = read(f"{title}\n17,16,13,16,17\n")
    assert profiles == [A]
    assert "skipped line 1 as a header" in notes


def test_an_index_may_be_a_tuple(read):
    assert read('id,a,b,c\n"(1, 2, 3)",17,16,13\n')[0] == [A[:3]]


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ('name,before,after\na,"{A}","{C}"', "line 2: it has several lists"),
        ('a,"{A}"\nb,"{A}","{C}"', "line 2: it has several lists"),
        ('name,profile\na,"{A}"\nb,', "line 3: '' is not a profile"),
        ('name,profile\na,"{A}"\nb,17', "line 3: '17' is not a profile"),
        ('name,profile\na,"{A}"\nb,"[17, nan, 13]"', "line 3: entry 2"),
        ('name,profile\na,"[17, 16, 13, ...]"', "line 2: entry 4"),
        ('name,profile\na,"[17 16 13\n 16 17"', "line 2: a bracket is opened"),
        ("name,profile\na,{A}\nb,{C}", "line 2: entry 1"),
        ("a\t{A}\nb\t{C}", "line 1: entry 1"),
        ("  name  profile\n0    a  {A}\n1    b  {C}", "line 2: entry"),
        ('name,profile\na,"{A}"\nb,"1200300"', "line 3: '1200300' is not a profile"),
    ],
)
def test_refusals(read, template, cause):
    with pytest.raises(InputError, match=cause):
        read(filled(template))
