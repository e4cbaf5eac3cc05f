# A list whose entries are fetched when they are read.

DeclareFilter("IsInvcongListRep");
