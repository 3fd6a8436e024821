// r=u; if (r) {v=1;} || s=v; u=1;
events 8
sloc
  2 3 7 8
  4 5 6
reads 2 3 5 6
labels
  1 "init"
  4 "W v 1"
justifies
  1 2
  7 3
  8 3
  1 5
  4 6
conflicts
  2 3
  5 6
order
  1 2
  1 3 4
  1 5 7
  1 6 8
final
  4
  8
