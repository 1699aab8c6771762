"""Has NetworkX, pandas and SciPy write graphs in many ways, and puts each one's links in NAME.read."""
import itertools
import random

import networkx as nx
import numpy as np
import scipy.io

random.seed(1)


def describe(name, graph, weighted=True, attributes=False, rename=str):
    with open(name + ".read", "w", encoding="utf-8") as out:
        for vertex, data in graph.nodes(data=True):
            print("vertex", rename(vertex), *([data.get("age", "")] if attributes else []), sep="\t", file=out)
        for source, target, data in graph.to_directed().edges(data=True):
            print("link", rename(source), rename(target), float(data["weight"]) if weighted else 1.0, sep="\t", file=out)


for directed, named in itertools.product((False, True), (False, True)):
    graph = nx.gnm_random_graph(12, 25, seed=3, directed=directed)
    graph.add_nodes_from([12, 13])
    graph.add_edge(3, 3)
    for _, _, data in graph.edges(data=True):
        data["weight"] = random.choice([0.5, 2.0, -1.25, 1234.5])
    for vertex in list(graph)[1:]:
        graph.nodes[vertex]["age"] = random.randrange(90)
    rank = graph.copy()
    graph = nx.relabel_nodes(graph, lambda v: f"Zoë & <{v}>, x" if named else 100 - 7 * v)
    stem = f"{'directed' if directed else 'undirected'}-{'names' if named else 'numbers'}"

    for name, writer in {"graphml": nx.write_graphml_xml, "gml": nx.write_gml}.items():
        for ending in ("", ".gz"):
            writer(graph, f"{stem}.{name}{ending}")
            read = (nx.read_gml if name == "gml" else nx.read_graphml)(f"{stem}.{name}{ending}")
            describe(f"{stem}.{name}{ending}", read, attributes=True)
    # Its Pajek writer takes attributes only as text.
    texts = graph.copy()
    nx.set_node_attributes(texts, {v: str(age) for v, age in nx.get_node_attributes(graph, "age").items()}, "age")
    nx.write_pajek(texts, stem + ".net")
    describe(stem + ".net", nx.read_pajek(stem + ".net"), attributes=True)

    matrix = nx.to_pandas_adjacency(graph)
    for form, options in {"labelled": {}, "semicolons": {"sep": ";", "decimal": ","}}.items():
        matrix.to_csv(f"{stem}-{form}.csv", **options)
        describe(f"{stem}-{form}.csv", graph)
    rank.remove_edge(3, 3)
    np.savetxt(stem + "-bare.txt", nx.to_numpy_array(rank))
    describe(stem + "-bare.txt", rank)
    nx.to_pandas_adjacency(rank).to_csv(stem + "-headed.csv", index=False)
    describe(stem + "-headed.csv", rank)
    for form, values in {"sparse": nx.to_scipy_sparse_array(rank), "dense": nx.to_numpy_array(rank)}.items():
        scipy.io.mmwrite(f"{stem}-{form}.mtx", values)
        describe(f"{stem}-{form}.mtx", rank, rename=lambda v: v + 1)

    # These cannot say that they have no direction, or list a vertex with no edge.
    if directed:
        graph.remove_nodes_from(list(nx.isolates(graph)))
        table = nx.to_pandas_edgelist(graph)
        table.to_csv(stem + "-index.csv")
        table.to_csv(stem + "-plain.tsv.zip", sep="\t", index=False)
        table.set_axis([0, 1, 2], axis=1).to_csv(stem + "-nameless.csv")
        nx.write_weighted_edgelist(graph, stem + "-weighted.txt.gz", delimiter="\t")
        for ending in ("-index.csv", "-plain.tsv.zip", "-nameless.csv", "-weighted.txt.gz"):
            describe(stem + ending, graph)
