<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-eyecatcher-trace">
    <comment>Eyecatcher trace</comment>
    <icon name="eyecatcher"/>
    <glob pattern="*.ectrace"/>
  </mime-type>
</mime-info>
