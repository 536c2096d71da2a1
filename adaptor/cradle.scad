// A stand in which the phone's own weight seals its microphone on the rim. x runs along the phone's bottom edge.

include <common.scad>

phone_width = 72;
phone_thickness = 8;
// Right of the centre, with the screen facing you: `nares clip-position` prints it.
microphone_from_centre = -14;
// Room under the phone for the charging plug and the bend of its cable.
plug_room = 35;
plug_width = 13;
slot_depth = 25;
foot = 70;

width = phone_width + 1 + 2 * wall;
thickness = phone_thickness + 1 + 2 * wall + 2;
tube_height = plug_room - 8;

assert(abs(microphone_from_centre) > plug_width / 2 + tube_diameter, "the channel would open into the plug's room");

difference() {
    union() {
        translate([-width / 2, -foot / 2, 0]) cube([width, foot, 3]);
        difference() {
            translate([-width / 2, -thickness / 2, 0]) cube([width, thickness, plug_room + slot_depth]);
            translate([-(phone_width + 1) / 2, -(phone_thickness + 1) / 2, plug_room]) cube([phone_width + 1, phone_thickness + 1, slot_depth + 1]);
            // Most of the screen stays in view.
            translate([-phone_width / 2 + 6, -thickness, plug_room + 5]) cube([phone_width - 12, thickness, slot_depth]);
        }
        // A second, blind rim keeps the phone level.
        for (side = [-1, 1]) translate([side * microphone_from_centre, 0, plug_room]) rim();
        translate([microphone_from_centre, 0, tube_height]) rotate([-90, 0, 0]) cylinder(h = socket_depth + 3, d = tube_diameter + 2 * wall);
    }
    translate([-plug_width / 2, -thickness, 3]) cube([plug_width, 2 * thickness, plug_room - 2]);
    translate([microphone_from_centre, 0, tube_height - bore_diameter]) cylinder(h = 13, d = bore_diameter);
    translate([microphone_from_centre, socket_depth + 3, tube_height]) rotate([90, 0, 0]) {
        socket_hole();
        cylinder(h = socket_depth + 3, d = bore_diameter - 0.2);
    }
}
