# SAP PM orders (IW38, IW39). Order types differ at every site, so it has no rules.
synonyms:
  Order: [Auftrag, AUFNR, Orden]
  Order Type: [Auftragsart, AUART, Clase de orden, Cl.orden]
  Plant: [MaintPlant, Maintenance plant, Standortwerk, Werk, Centro emplazamiento, Ce.emplazam., Centro]
  Equipment: [EQUNR, Equipo]
  Functional Loc.: [Functional Location, Techn. Platz, Technischer Platz, TPLNR, Ubicación técnica, Ubicac.técnica]
  Superior Order: [Übergeordneter Auftrag, MAUFNR, Orden superior]
  Description: [Kurztext, KTEXT, Texto breve]
  Actual start: [Actual start date, Iststart, Iststarttermin, GSTRI, Fecha inicio real, Fecha de inicio real, Inicio real]
  Actual Finish: [Actual finish date, Istende, Istendtermin, GETRI, Fecha fin real, Fecha de fin real, Fin real]
  Basic start date: [Bas. start date, Eckstarttermin, GSTRP, Fecha de inicio extrema, Fe.inic.extrema, Inicio extremo]
  Basic finish date: [Basic fin. date, Eckendtermin, GLTRP, Fecha fin extrema, Fecha de fin extrema, Fe.fin extrema, Fin extremo]
  Total actual costs: [Total act.costs, Gesamtkosten Ist, Costes tot.reales, Costes totales reales]
  Created on: [Erfassungsdatum, ERDAT, Fecha de creación, Fecha entrada]
  System status: [Status del sistema, Status sistema, Estado del sistema]
  Maintenance Plan: [MaintenancePlan, Maint. plan, Wartungsplan, WARPL]
  Task List Group: [Key for Task List Group, PLNNR]
  Group Counter: [PLNAL]
  Item Short Text: [PSTXT]
recognise:
  - has: [Order, Order Type]
columns:
  id: Order
  plant: Plant
  asset: [Equipment, Functional Loc.]
  time: [Actual start, Basic start date, Actual Finish, Basic finish date, Created on]
  parent_id: Superior Order
  cost: Total actual costs
  description: Description
  pm_number: Maintenance Plan
  task: [Task List Group + Group Counter, Item Short Text]
finished: [Actual Finish, Basic finish date, Actual start, Basic start date]
padded: [12, 18]
status:
  column: System status
  tokens: true
  done: [TECO, CLSD, CNF, TABG, ABGS, RÜCK, CTEC, CERR, NOTI]
  open: [CRTD, REL, PCNF, EROF, FREI, TRÜC, ABIE, LIB., LIB, NOTP]
  # NCMP and NEJE: closed without being done.
  cancelled: [DLFL, DLT, LÖVM, LÖKZ, PTBO, NCMP, NEJE]
code: [Order Type]
