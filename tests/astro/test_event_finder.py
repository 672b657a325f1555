"""The event finder, on functions whose events are known exactly."""

import numpy as np
import pytest

from workbench.astro.event_finder import find_angles, find_minima, find_zeros
from workbench.astro.time.instant import J2000
from workbench.astro.units import TURN
from workbench.errors import InputError


def wave(time):
    return np.sin(TURN * (time.days_since(J2000) - 0.3) / 10)


def test_zeros_and_minima_come_in_order_with_their_kind():
    zeros = find_zeros(wave, J2000, J2000.plus_days(15.2), 2.0)
    assert zeros.time.days_since(J2000) == pytest.approx([0.3, 5.3, 10.3], abs=2e-8)
    assert zeros.rising.tolist() == [True, False, True]
    minima = find_minima(wave, J2000, J2000.plus_days(20), 2.0)
    assert minima.days_since(J2000) == pytest.approx([7.8, 17.8], abs=2e-8)


@pytest.mark.parametrize(("sense", "divisions"), [(1, [0, 1, 2, 3, 0]), (-1, [0, 3, 2, 1, 0])])
def test_an_angle_is_followed_either_way_through_its_wrap(sense, divisions):
    def angle(time):
        return sense * TURN * (time.days_since(J2000) - 0.5) / 40 % TURN

    found = find_angles(angle, J2000, J2000.plus_days(41), 3.0, 4)
    assert found.time.days_since(J2000) == pytest.approx([0.5, 10.5, 20.5, 30.5, 40.5], abs=2e-8)
    assert found.division.tolist() == divisions


def test_a_range_may_hold_no_event():
    assert len(find_zeros(wave, J2000.plus_days(2), J2000.plus_days(3), 1.0).rising) == 0


def test_over_a_thousand_years_is_refused_before_any_work():
    with pytest.raises(InputError, match="1,000 years"):
        find_zeros(pytest.fail, J2000, J2000.plus_days(366_000), 1.0)
