export const VPD = `Vocaloid Pose Data file

seed.osm; // model
2; // bones

Bone0{センター
  0.0,1.5,0.0;
  0.0,0.6,0.0,0.8;
}

Bone1{左足ＩＫ
  0.5,2.0,1.0;
  0.0,0.0,0.0,1.0;
}

Morph0{group
  0.5;
}
`;

export const OBJ = `# A concave face, a smooth pair, a line and a point
mtllib a.mtl
o shape
v 0 0 0 1 0 0
v 2 0 0 0 1 0
v 2 2 0 0 0 1
v 1 0.5 0 1 1 1
v 0 2 0.5 1 1 0
v 1 1 \\
  1.5
vt 0 0
vt 1 0
vt 1 1 0
vn 0 0 1
g front
usemtl painted
f 1/1/1 2/2/1 3/3/1 4/1/1 5/2/1
s 1
usemtl glass
f 1/1 2/2 -1/-1
f 2//1 3//1 6//1
s off
f 3 5 6
l 1 3 5
p 6
`;

export const MTL = `newmtl painted
Ka 0.1 0.1 0.1
Kd 0.8 0.5 0.2
Ks 0.5 0.5 0.5
Ke 0 0 0.1
Ns 50
d 0.9
illum 2
map_Kd -s 1 2 1 -o 0.5 0 a.png -clamp on
map_Bump -bm 0.5 a.png
map_d a.png
map_Ks a.png
map_Ke a.png
newmtl glass
Tr 0.5
Ni 1.5
Pr 0.2
Pm 0.1
illum 7
map_Pr a.png
`;
