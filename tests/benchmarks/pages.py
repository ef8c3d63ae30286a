"""The scheme and comparison pages, with Is of every storey."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects.building import states
from tests.benchmarks.support import at_most, client, medians, project_of


def measure():
    web = client()
    pages = {
        "Scheme page": lambda project: project.live_schemes[0].get_absolute_url(),
        "Comparison page": lambda project: f"/projects/{project.pk}/compare/",
    }
    for name, url_of in pages.items():
        urls, counts = [url_of(project_of(size)) for size in (200, 2000)], []
        for url in urls:
            web.get(url)  # a first visit may store summaries
            with CaptureQueriesContext(connection) as queries:
                assert web.get(url).status_code == 200
            counts.append(len(queries))
        yield (
            f"{name}, queries at 2,000 and 200 members",
            f"{counts[1]}, {counts[0]}",
            counts[1] - counts[0],
            "0 more",
            counts[0] == counts[1],
        )

        def afresh(url):
            states._index.cache_clear()
            web.get(url)

        for state, load in (("", web.get), (", every storey recomputed", afresh)):
            small, large = medians(5, *(lambda url=url, load=load: load(url) for url in urls))
            yield at_most(
                f"{name}, 2,000 members against 200{state}", f"{large:.0f} ms, {small:.0f} ms", large / small, 10
            )
