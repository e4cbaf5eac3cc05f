# Names in a lasting session, which the command line and other clients share.

DeclareGlobalFunction("InvcongBindName");
DeclareGlobalFunction("InvcongGetName");
