<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gow-session">
    <comment>GOW session</comment>
    <sub-class-of type="application/json"/>
    <icon name="gow"/>
    <glob pattern="*.gow"/>
  </mime-type>
</mime-info>
