<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-clockhand-scenario">
    <comment>Clockhand scenario</comment>
    <sub-class-of type="application/json"/>
    <icon name="clockhand"/>
    <glob pattern="*.clockhand"/>
  </mime-type>
</mime-info>
