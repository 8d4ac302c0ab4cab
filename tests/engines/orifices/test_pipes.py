from fluids.piping import nearest_pipe

from gow.engines.orifices.pipes import INSIDE_DIAMETERS


def test_every_pipe_has_the_inside_diameter_of_its_schedule(published):
    got, expected = zip(
        *(
            (diameter * 1e3, nearest_pipe(NPS=float(size), schedule=schedule.upper())[1] * 1e3)
            for size, schedules in INSIDE_DIAMETERS.items()
            for schedule, diameter in schedules.items()
        ),
        strict=True,
    )
    # The metric tables round the outside diameter of large pipe to the millimeter.
    source = "ASME B36.10M and B36.19M, as the fluids package holds them"
    published(source, "Pipe inside diameters, mm", got, expected, absolute=0.42)


def test_every_wall_is_that_of_its_schedule():
    for size, schedules in INSIDE_DIAMETERS.items():
        standard_wall = nearest_pipe(NPS=float(size), schedule="STD")[3]
        for schedule, diameter in schedules.items():
            wall = nearest_pipe(NPS=float(size), schedule=schedule.upper())[3]
            extra = (schedules["std"] - diameter) / 2
            assert abs(extra - (wall - standard_wall)) < 1.1e-5, (size, schedule)
