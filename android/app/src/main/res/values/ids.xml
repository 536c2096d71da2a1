<?xml version="1.0" encoding="utf-8"?>
<resources>
    <id name="move_left" />
    <id name="move_right" />
    <id name="move_up" />
    <id name="move_down" />
</resources>
