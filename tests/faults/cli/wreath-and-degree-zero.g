Size(WreathProduct(CyclicGroup(2), SymmetricGroup(3)));
Size(WreathProduct(SymmetricGroup(3), Group((1,2))));
Size(WreathProduct(CyclicGroup(2), SymmetricInverseMonoid(2)));
List([POI, PODI, POPI, PORI, SymmetricInverseMonoid], family -> Size(family(0)));
Elements(POI(0));
