"""Runs the real program, which must be on the PATH."""
import gc
import math

import geopandas
import pandas
import pytest
from shapely.geometry import box

import stakeout

pytestmark = pytest.mark.filterwarnings("ignore::stakeout.StakeoutWarning")


def test_a_plan_adds_sites_and_shows_its_report(wells):
    result = stakeout.plan(wells, value="level", add=3)
    assert list(result.added.columns) == ["x", "y"]
    assert len(result.added) == 3
    assert result.added.x.between(wells.x.min(), wells.x.max()).all()
    assert result.typical_error < result.typicalErrorBefore
    assert set(wells.index) < set(result.stations.name)
    assert result.closed.empty
    assert "srcdoc=" in result._repr_html_() and "<html" not in result._repr_html_()
    report = result.report
    del result
    gc.collect()
    assert not report.exists()


def test_a_kept_folder_repeats_the_plan(wells, tmp_path):
    result = stakeout.plan(wells, value="level", remove=2, out=tmp_path / "two words")
    assert set(result.closed.name) < set(wells.index)
    again = stakeout.optimize(tmp_path / "two words/study.yaml", report=False)
    assert again.value == pytest.approx(result.value)


def test_an_estimate_is_a_frame_and_its_study_repeats_it(wells, tmp_path):
    result = stakeout.estimate(wells, value="level", threshold=wells.level.median(), out=tmp_path)
    found = result.estimates.set_index("quantity")
    assert list(found.index) == ["mean", "total", "share", "area"]
    assert wells.level.min() < found.low["mean"] < found.value["mean"] < found.high["mean"] < wells.level.max()
    assert stakeout.estimate(tmp_path / "study.yaml", report=False).json["estimates"] == result.json["estimates"]


def test_a_first_survey_needs_no_table_and_keeps_its_quotas():
    halves = [box(500000 + east, 5300000, 501000 + east, 5301000) for east in (0, 1000)]
    farm = geopandas.GeoDataFrame({"field": ["west", "east"]}, geometry=halves, crs=32633)
    result = stakeout.plan(region=farm, zones="field", quota=[1, {"east": 5}], size=6, for_="map", report=False)
    assert result.added.crs == farm.crs
    assert result.added.zone.value_counts().to_dict() == {"east": 5, "west": 1}
    assert result.against_random > 0 and "typicalError" not in result


def test_a_probability_sample_goes_straight_into_an_estimate():
    lakes = pandas.DataFrame({"x": [k % 10 for k in range(60)], "y": [k // 10 for k in range(60)]})
    result = stakeout.plan(targets=lakes, size=12, for_="mean", draws=3, report=False)
    assert list(result.added.inclusion) == [0.2] * 12 and len(result.draws) == 3
    found = stakeout.estimate(result.added.assign(depth=result.added.x), "depth", targets=lakes, report=False).estimates
    assert list(found.basis) == ["design"] * 2
    assert found.value[1] == pytest.approx(5 * result.added.x.sum())


def test_limits_are_a_pair_with_an_open_side(wells):
    with pytest.raises(stakeout.InputError, match="above the upper limit -50"):
        stakeout.plan(wells, value="level", limits=(None, -50))


def test_new_runs_name_their_category_and_keep_a_count_whole():
    runs = pandas.DataFrame({"metal": ["iron", "zinc"] * 10, "n": [1, 2, 3, 4, 5] * 4, "t": range(20)})
    runs["f"] = (runs.t / 5).map(math.sin) + runs.n * (runs.metal == "iron")
    added = stakeout.plan(runs, value="f", inputs=["metal", "n", "t"], whole=["n", "t"], add=2).added
    assert set(added.metal) <= {"iron", "zinc"}
    assert (added[["n", "t"]] % 1 == 0).all(axis=None)


def test_geopandas_keeps_its_system_and_a_region_may_have_another(wells):
    points = geopandas.points_from_xy(wells.x, wells.y)
    stations = geopandas.GeoDataFrame(wells[["level"]], geometry=points, crs=32632)
    region = geopandas.GeoSeries([stations.unary_union.centroid.buffer(1000)], crs=32632)
    result = stakeout.plan(stations, value="level", add=2, region=region.to_crs(4326))
    assert result.added.crs == stations.crs
    assert len(result.added) == 2
    assert result.added.within(region[0].buffer(1)).all()
    assert result.table("map").crs == stations.crs


def test_a_study_may_be_a_dict(line):
    designs = stakeout.compare(line, report=False).designs.set_index("name")
    assert designs.smspe["even"] == pytest.approx(math.tanh(5 * 0.5 / 2))
    assert designs.efficiency["uneven"] < 1


def test_a_study_takes_frames_and_paths_from_the_working_folder(wells, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wells[["x", "y"]].head(2).to_csv("places.csv", index=False)
    study = {"data": {"file": wells, "value": "level"}, "fit": {"kernels": ["exponential"]}}
    assert stakeout.fit(study, report=False).rows == 20
    predictions = stakeout.predict(study | {"domain": {"points": "places.csv"}}, report=False).predictions
    assert list(predictions["mean"]) == pytest.approx(list(wells.level[:2]), abs=0.3)


def test_a_refuted_claim_is_a_result(line):
    result = stakeout.verify(line | {"claim": {"optimal": "equispaced", "size": [3, 3]}}, report=False)
    assert result.verdict == "refuted"
    assert result.counterexample["value"] < result.counterexample["claimedValue"]


def test_simulate_and_reproduce(line):
    study = line | {"designs": {"even": {"equispaced": 9}}, "estimated": ["theta"]}
    assert stakeout.simulate(study, draws=10, report=False).draws == 10
    assert set(stakeout.reproduce("dasgupta", report=False).rows.paper) == {"dasgupta"}


def test_bad_input_is_a_value_error_and_leaves_nothing(wells, tmp_path):
    with pytest.raises(ValueError, match="levle"):
        stakeout.plan(wells, value="levle", add=1, out=tmp_path)
    assert not list(tmp_path.iterdir())


def test_several_quantities_each_have_a_limit_and_closures_are_scored(wells):
    wells = wells.assign(depth=wells.level**2 + wells.x / 1e4)
    first, second = list(wells.index[:2]), list(wells.index[2:4])
    result = stakeout.plan(
        wells.rename(index=lambda name: name.replace(", ", "")),
        value=["level", "depth"],
        threshold={"level": wells.level.median()},
        priority={"depth": 2},
        try_closing=[[name.replace(", ", "") for name in names] for names in (first, second)],
        report=False,
    )
    assert list(result.quantities.name) == ["level", "depth"]
    assert result.quantities.weight[1] == pytest.approx(2 / 3)
    assert len(result.closed) == len(result.proposals) == 2
    assert (result.proposals.value >= result.value).all()


def test_a_route_is_planned_beside_a_proposal_and_then_reviewed(wells):
    base = (wells.x.mean(), wells.y.mean())
    own = wells[["x", "y"]].head(3) + 10
    result = stakeout.plan(wells, value="level", add=3, base=base, try_=own)
    assert sorted(result.routes.stops[0]) == [0, 1, 2]
    assert result.proposals.value[0] > result.value
    reviewed = stakeout.review(result, result.added.head(2).assign(level=[0.1, 0.2]), report=False)
    assert (reviewed.visited, reviewed.moved, reviewed.missed) == (2, 0, 1)
