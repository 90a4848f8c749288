# SAP PM notifications (IW28, IW29).
synonyms:
  Notification: [Meldung, QMNUM, Aviso]
  Notifictn type: [Notification type, Meldungsart, QMART, Clase de aviso]
  Plant: [MaintPlant, Maintenance plant, Standortwerk, Werk, Centro emplazamiento, Ce.emplazam., Centro]
  Equipment: [EQUNR, Equipo]
  Functional Loc.: [Functional Location, Techn. Platz, Technischer Platz, TPLNR, Ubicación técnica, Ubicac.técnica]
  Description: [Beschreibung, Kurztext, QMTXT, Descripción]
  Breakdown: [Ausfall, MSAUS, Parada]
  Breakdown dur.: [Breakdown duration, Ausfalldauer, Duración parada, Duración de parada]
  Unit: [MAUEH, Einheit, Unidad]
  Malfunct. start: [Störungsbeginn, AUSVN, Inicio de avería, Inicio avería]
  Start Malfn (T): [AUZTV, Hora inicio avería, Hora de inicio de avería]
  Notif.date: [Notification date, Meldungsdatum, QMDAT, Fecha de aviso]
  Notif. time: [Notification time, MZEIT, Hora del aviso]
  Created on: [Angelegt am, ERDAT, Creado el]
  Damage Code: [FECOD]
  System status: [Status del sistema, Status sistema, Estado del sistema]
recognise:
  - has: [Notification, Notifictn type]
  - has: [Notification, Breakdown]
columns:
  id: Notification
  plant: Plant
  asset: [Equipment, Functional Loc.]
  time: [Malfunct. start + Start Malfn (T), Notif.date + Notif. time, Created on]
  downtime_hours: Breakdown dur.
  description: Description
  failure_type: FEGRP + Damage Code
downtime_unit: Unit
padded: [12, 18]
status:
  column: System status
  tokens: true
  done: [NOCO, MMAB, MECE]
  open: [OSNO, NOPR, NOPO, MOFN, MIAR, MEAB, METR]
  cancelled: [DLFL, DLT, LÖVM, LÖKZ, PTBO]
code: [Notifictn type]
rules:
  - {type: failure, when: [{column: Breakdown, ticked: true}]}
  - {type: defect, when: [{column: Breakdown, ticked: false}, {column: Notifictn type, in: [M2]}]}
expects:
  Breakdown: failures cannot be told from defects
