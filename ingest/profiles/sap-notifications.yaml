# SAP PM notifications (IW28, IW29).
synonyms:
  Notification: [Meldung, QMNUM]
  Notifictn type: [Notification type, Meldungsart, QMART]
  Plant: [MaintPlant, Maintenance plant, Standortwerk, Werk]
  Equipment: [EQUNR]
  Functional Loc.: [Functional Location, Techn. Platz, Technischer Platz, TPLNR]
  Description: [Beschreibung, Kurztext, QMTXT]
  Breakdown: [Ausfall, MSAUS]
  Breakdown dur.: [Breakdown duration, Ausfalldauer]
  Unit: [MAUEH, Einheit]
  Malfunct. start: [Störungsbeginn, AUSVN]
  Start Malfn (T): [AUZTV]
  Notif.date: [Notification date, Meldungsdatum, QMDAT]
  Notif. time: [Notification time, MZEIT]
recognise:
  - has: [Notification, Notifictn type]
  - has: [Notification, Breakdown]
columns:
  id: Notification
  plant: Plant
  asset: [Equipment, Functional Loc.]
  time: [Malfunct. start + Start Malfn (T), Notif.date + Notif. time]
  downtime_hours: Breakdown dur.
  description: Description
downtime_unit: Unit
padded: [12, 18]
status:
  column: System status
  tokens: true
  done: [NOCO, MMAB]
  cancelled: [DLFL, DLT, LÖVM, LÖKZ]
code: [Notifictn type]
rules:
  - {type: failure, when: [{column: Breakdown, ticked: true}]}
  - {type: defect, when: [{column: Breakdown, ticked: false}, {column: Notifictn type, in: [M2]}]}
expects:
  Breakdown: failures cannot be told from defects
