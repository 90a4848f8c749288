-- +goose Up
ALTER TABLE delaytime_data.records ADD COLUMN task text NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.earlier_records ADD COLUMN task text NOT NULL DEFAULT '';

-- True of the files already loaded, until each has been read again for its tasks.
ALTER TABLE delaytime_data.files ADD COLUMN tasks_unread boolean NOT NULL DEFAULT true;
ALTER TABLE delaytime_data.files ALTER COLUMN tasks_unread SET DEFAULT false;

CREATE OR REPLACE VIEW delaytime.records AS
SELECT nullif(r.id, '') AS id, r.plant, r.asset, r.class, r.component, r.type, r.time, r.date_only, r.defects_found,
       nullif(r.parent_id, '') AS parent_id, r.downtime_hours, r.cost, r.description, r.failure_type, r.meter_hours,
       r.how_long_ago_days, r.how_much_longer_days, f.name AS file, r.line, r.file_id, r.task, r.pm_number
FROM delaytime_data.records r LEFT JOIN delaytime_data.files f ON f.id = r.file_id
WHERE NOT r.ignored;

CREATE OR REPLACE VIEW delaytime.record_versions AS
SELECT nullif(r.id, '') AS id, r.plant, r.asset, r.class, r.component, r.type, r.time, r.date_only, r.defects_found,
       nullif(r.parent_id, '') AS parent_id, r.downtime_hours, r.cost, r.description, r.failure_type, r.meter_hours,
       r.how_long_ago_days, r.how_much_longer_days, f.name AS file, r.line, r.file_id,
       r.fate AS status, r.ended_at, r.ended_by AS ended_by_file_id, r.task, r.pm_number
FROM delaytime_data.earlier_records r LEFT JOIN delaytime_data.files f ON f.id = r.file_id
UNION ALL
SELECT id, plant, asset, class, component, type, time, date_only, defects_found, parent_id, downtime_hours, cost, description,
       failure_type, meter_hours, how_long_ago_days, how_much_longer_days, file, line, file_id, 'current', NULL, NULL, task, pm_number
FROM delaytime.records;

COMMENT ON COLUMN delaytime.records.task IS 'The job plan, task list or name of a visit, or empty.';
COMMENT ON COLUMN delaytime.records.pm_number IS 'The PM that raised a visit, or empty.';
COMMENT ON COLUMN delaytime.record_versions.task IS 'The job plan, task list or name of a visit, or empty.';
COMMENT ON COLUMN delaytime.record_versions.pm_number IS 'The PM that raised a visit, or empty.';

CREATE OR REPLACE VIEW delaytime.assets AS
SELECT a.plant, a.asset, e.class, e.in_service, e.retired, e.planned_interval_days,
       e.inspection_cost, e.defect_cost, e.failure_cost, e.operating_pattern, f.name AS file,
       e.parent, e.meter_unit, e.route, e.crew, e.inspection_hours, e.pm_number, e.required_interval_days, e.covariates,
       coalesce(e.safety, false) AS safety
FROM delaytime_data.assets a JOIN delaytime_data.files f ON f.id = a.file_id, jsonb_to_record(a.entry)
     e(class text, in_service date, retired date, planned_interval_days float8,
       inspection_cost float8, defect_cost float8, failure_cost float8, operating_pattern text, parent text, meter_unit text,
       route text, crew text, inspection_hours float8, pm_number text, required_interval_days float8, covariates jsonb, safety boolean);

COMMENT ON COLUMN delaytime.assets.safety IS 'True if the register lets none of its tasks be lengthened. For single tasks, see asset_tasks.';

CREATE VIEW delaytime.asset_tasks AS
SELECT a.plant, a.asset, t.task, t.pm_number, t.route, t.crew, t.inspection_hours, t.inspection_cost,
       t.planned_interval_days, t.required_interval_days, coalesce(t.safety, false) AS safety, f.name AS file
FROM delaytime_data.assets a JOIN delaytime_data.files f ON f.id = a.file_id, jsonb_to_recordset(a.entry -> 'tasks')
     t(task text, pm_number text, route text, crew text, inspection_hours float8, inspection_cost float8,
       planned_interval_days float8, required_interval_days float8, safety boolean);

CALL delaytime_data.describe('asset_tasks', 'The register''s rows on tasks. An asset with one PM and no named task has it in assets instead.',
    'plant', 'The plant.', 'asset', 'The asset.',
    'task', 'The task''s name. Null if only its PM names it.',
    'pm_number', 'Its PM in the CMMS.',
    'route', 'The round that it is on.',
    'crew', 'The crew that does it.',
    'inspection_hours', 'The labour in one visit.',
    'inspection_cost', 'The cost of one visit.',
    'planned_interval_days', 'The interval at which it is meant to be done.',
    'required_interval_days', 'The longest interval that a law, an insurer or a maker allows.',
    'safety', 'True if its row does not let it be lengthened.',
    'file', 'The register that lists it.');
