# SAP PM orders (IW38, IW39). Order types differ at every site, so it has no rules.
synonyms:
  Order: [Auftrag, AUFNR]
  Order Type: [Auftragsart, AUART]
  Plant: [MaintPlant, Maintenance plant, Standortwerk, Werk]
  Equipment: [EQUNR]
  Functional Loc.: [Functional Location, Techn. Platz, Technischer Platz, TPLNR]
  Superior Order: [Übergeordneter Auftrag, MAUFNR]
  Description: [Kurztext, KTEXT]
  Actual start: [Actual start date, Iststart, Iststarttermin, GSTRI]
  Actual Finish: [Actual finish date, Istende, Istendtermin, GETRI]
  Basic start date: [Bas. start date, Eckstarttermin, GSTRP]
  Basic finish date: [Basic fin. date, Eckendtermin, GLTRP]
  Total actual costs: [Total act.costs, Gesamtkosten Ist]
recognise:
  - has: [Order, Order Type]
columns:
  id: Order
  plant: Plant
  asset: [Equipment, Functional Loc.]
  time: [Actual start, Basic start date, Actual Finish, Basic finish date]
  parent_id: Superior Order
  cost: Total actual costs
  description: Description
finished: [Actual Finish, Basic finish date, Actual start, Basic start date]
padded: [12, 18]
status:
  column: System status
  tokens: true
  done: [TECO, CLSD, CNF, TABG, ABGS, RÜCK]
  cancelled: [DLFL, DLT, LÖVM, LÖKZ]
code: [Order Type]
