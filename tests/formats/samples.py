"""One small instance in every format, and short ways to read a text."""

from typing import Any

import pytest

from algorithm.errors import InputError
from algorithm.formats import read_bytes
from algorithm.instance import Instance

EXPECTED = Instance(
    root="Zürich", tree=(("Zürich", "New York"), ("New York", "C#")), links=(("C#", "Zürich"),)
)

SAMPLES = {
    "ours.json": """\
{"tree": [["Zürich", "New York"], ["New York", "C#"]],
 "links": [["C#", "Zürich"]]}
""",
    "table.csv": "source,target,kind\nZürich,New York,tree\nNew York,C#,tree\nC#,Zürich,link\n",
    "table.tsv": "Zürich\tNew York\ttree\nNew York\tC#\ttree\nC#\tZürich\tlink\n",
    "list.txt": '# a comment\nZürich "New York" tree\n"New York" C# tree\nC# Zürich link\n',
    "node-link.json": """\
{"nodes": [{"id": "Zürich"}, {"id": 1, "name": "New York"}, {"id": "C#"}],
 "edges": [{"source": "Zürich", "target": 1, "tree": true},
           {"source": 1, "target": "C#", "tree": true},
           {"source": "C#", "target": "Zürich", "tree": false}]}
""",
    "graph.graphml": """\
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="k" for="edge" attr.name="kind"><default>tree</default></key>
  <key id="l" for="node" attr.name="label"/>
  <graph edgedefault="undirected">
    <node id="Zürich"/> <node id="n"><data key="l">New York</data></node> <node id="C#"/>
    <edge source="Zürich" target="n"/> <edge source="n" target="C#"/>
    <edge source="C#" target="Zürich"><data key="k">link</data></edge>
  </graph>
</graphml>
""",
    "graph.gml": """\
Creator "a test"
graph [
  node [ id 1 label "Zürich" ] node [ id 2 label "New York" ] node [ id 3 label "C&#35;" ]
  # a comment
  edge [ source 1 target 2 type "tree" graphics [ width 1.5 ] ]
  edge [ source 2 target 3 type "tree" ]
  edge [ source 3 target 1 type "link" ]
]
""",
    "graph.dot": """\
/* a comment */ graph {
  Zürich -- "New York" -- "C#";
  "C#" -- Zürich [kind=link, color="red"]
}
""",
}


def read_text(text: str, filename: str = "", **options: Any) -> Instance:
    return read_bytes(text.encode(), filename, **options)


def edges_of(text: str, **options: Any) -> tuple[str, str]:
    """The tree and the links, each as in "a-b b-c"."""
    instance = read_text(text, **options)
    tree, links = (" ".join(map("-".join, pairs)) for pairs in (instance.tree, instance.links))
    return tree, links


def notices_of(text: str, **options: Any) -> str:
    return "\n".join(read_text(text, **options).notices)


def refusal(text: str | bytes, filename: str = "", **options: Any) -> str:
    with pytest.raises(InputError) as caught:
        read_bytes(text.encode() if isinstance(text, str) else text, filename, **options)
    return str(caught.value)
