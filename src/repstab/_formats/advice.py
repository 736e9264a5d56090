"""The remedies that messages offer.

Advice is true or absent. A remedy that fits only some files states its condition, and a column is
never proposed for its position alone: the candidates are listed instead.
"""

FORCE = "if every row is an edge, pass format='edgelist' (--format edgelist)"
AS_LISTS = "if each row is a vertex and its neighbours, pass format='adjlist' (--format adjlist)"
AS_GROUPS = (
    "if a set may hold at most one vertex of each row, pass format='groups' (--format groups)"
)
SAY_HEADER = "say which with header=True or False (--header, --no-header)"
BY_VALUE = "to choose the edges by value, pass above= or below= (--above, --below)"
UNDIRECTED = "to take either direction as an edge, pass undirected=True (--undirected)"
NAME_PAIR = "if two columns hold the pairs, name them in columns= (--columns)"
NAME_VALUE = "name the pair and then the value to compare in columns= (--columns)"
