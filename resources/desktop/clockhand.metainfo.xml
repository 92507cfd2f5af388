<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.clockhand.Clockhand</id>
  <!-- Of this file alone. Software catalogues take no entry without it. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Clockhand</name>
  <summary>See how cache and page replacement works</summary>
  <description>
    <p>
      Clockhand steps through cache and page replacement policies such as FIFO, LRU, MIN and Clock,
      with animation and a sentence that says what is happening and why. It is made for students and
      teachers of operating systems and data structures.
    </p>
    <p>
      It reads the traces that courses and papers use, and exports tables and charts that go into a
      lab report as they are.
    </p>
  </description>
  <launchable type="desktop-id">clockhand.desktop</launchable>
  <icon type="stock">clockhand</icon>
  <categories>
    <category>Education</category>
    <category>ComputerScience</category>
  </categories>
  <provides>
    <binary>clockhand</binary>
    <mediatype>application/x-clockhand-scenario</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
