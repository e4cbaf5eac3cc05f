x := PartialPerm([2, 5], [7, 1]);;
[DegreeOfPartialPerm(x), CodegreeOfPartialPerm(x), CoDegreeOfPartialPerm(x ^ -1)];
[DegreeOfPartialPerm(EmptyPartialPerm()), CodegreeOfPartialPerm(EmptyPartialPerm())];
[PreImagePartialPerm(x, 7), PreImagePartialPerm(x, 2)];
t := Transformation([3, 2, 3, 4]);;
[DegreeOfTransformation(t), DegreeOfTransformation(IdentityTransformation)];
[ImageListOfTransformation(t), ImageListOfTransformation(t, 5)];
DegreeOfBipartition(Bipartition([[1, 2, -1], [-2]]));
