// A Helmholtz resonator in the tube: a closed chamber whose neck opens into the side of the bore.

include <common.scad>

frequency_hz = 300;
neck_diameter = 2.4;
neck_length = 8;
// In warm, damp air.
sound_mm_per_s = 350000;

// f = c / 2 pi * sqrt(A / (V L)), with the neck lengthened by the air that moves at both of its ends.
neck_area = PI * pow(neck_diameter / 2, 2);
volume = neck_area / ((neck_length + 0.85 * neck_diameter) * pow(2 * PI * frequency_hz / sound_mm_per_s, 2));
// A cylinder as tall as its radius under a 45 degree cone, which prints without support.
radius = pow(volume / (4 / 3 * PI), 1 / 3);
echo(volume_ml = volume / 1000, radius = radius);

bore_height = wall + tube_diameter / 2 + 0.2;
floor = bore_height + bore_diameter / 2 + neck_length;
length = 2 * (radius + wall) + 2;

module chamber(r, height) {
    rotate_extrude() polygon([[0, 0], [r, 0], [r, height], [0, height + r]]);
}

difference() {
    union() {
        chamber(radius + wall, floor + radius + wall / 2);
        translate([-length / 2, -bore_height, 0]) cube([length, 2 * bore_height, 2 * bore_height]);
    }
    translate([0, 0, floor]) chamber(radius, radius);
    translate([0, 0, bore_height]) cylinder(h = floor - bore_height + 1, d = neck_diameter);
    for (turn = [0, 180]) rotate([0, 0, turn]) translate([-length / 2, 0, bore_height]) rotate([0, 90, 0]) socket_hole();
    translate([-length / 2, 0, bore_height]) rotate([0, 90, 0]) cylinder(h = length, d = bore_diameter);
}
