<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="@MIME@">
    <comment>@NAME@ project</comment>
    <icon name="@ID@"/>
    <glob pattern="*.beatplan"/>
  </mime-type>
</mime-info>
