-- +goose Up
ALTER TABLE delaytime_data.task_rows
    ADD COLUMN task_group text NOT NULL DEFAULT '',
    ADD COLUMN proposal text NOT NULL DEFAULT '',
    ADD COLUMN unbudgeted_interval_days float8,
    ADD COLUMN budget_visits_per_year float8;

-- Today's hours were agreed before the first accepted change.
UPDATE delaytime_data.task_rows t SET budget_visits_per_year = t.inspections_per_year_now * coalesce((
    SELECT t.current_interval_days / d.current_interval_days FROM delaytime_data.decisions d
    WHERE (d.plant, d.asset, d.component) = (t.plant, t.asset, t.component) AND d.task IN ('', t.task) AND d.decision = 'accept'
    ORDER BY d.decision_id LIMIT 1), 1);

ALTER TABLE delaytime_data.decisions
    ADD COLUMN name_source text NOT NULL DEFAULT 'typed',
    ADD COLUMN cmms_interval_days float8,
    ADD COLUMN listed_interval_days float8,
    ADD COLUMN withdrawn_interval_days float8;
UPDATE delaytime_data.decisions SET cmms_interval_days = planned_interval_days,
    listed_interval_days = CASE WHEN decision = 'accept' THEN nullif(interval_days, current_interval_days) END;

ALTER TABLE delaytime_data.alerts ADD COLUMN moved text;
UPDATE delaytime_data.alerts SET moved = 'best' WHERE kind IN ('interval_moved', 'first_advice');

CREATE OR REPLACE VIEW delaytime.tasks AS
SELECT * FROM delaytime_data.task_rows WHERE run_id = (SELECT id FROM delaytime_data.latest_run);
CREATE OR REPLACE VIEW delaytime.decisions AS SELECT * FROM delaytime_data.decisions;

CREATE OR REPLACE VIEW delaytime.alerts AS
SELECT a.id AS alert_id, m.run_id, m.created_at, m.as_of, a.kind, a.plant, a.asset, a.component,
       a.previous_interval_days, a.new_interval_days, a.recommended_interval_days, a.expected_saving_per_year,
       a.causes, a.reason, a.message_id, d.*, a.task, a.moved
FROM delaytime_data.alerts a
JOIN delaytime_data.messages m ON m.id = a.message_id,
LATERAL (
    SELECT CASE WHEN count(*) = 0 THEN 'not_sent'
                WHEN bool_or(state = 'pending') THEN 'pending'
                WHEN bool_or(state = 'failed') THEN 'failed'
                ELSE 'delivered' END AS delivery_state,
           coalesce(sum(attempts), 0)::integer AS delivery_attempts,
           CASE WHEN bool_and(state = 'delivered') THEN max(delivered_at) END AS delivered_at,
           string_agg(receiver || ': ' || error, '; ' ORDER BY receiver) AS delivery_error
    FROM delaytime_data.deliveries WHERE message_id = m.id
) d;

CREATE OR REPLACE VIEW delaytime.assets AS
SELECT a.plant, a.asset, e.class, e.in_service, e.retired, e.planned_interval_days,
       e.inspection_cost, e.defect_cost, e.failure_cost, e.operating_pattern, f.name AS file,
       e.parent, e.meter_unit, e.route, e.crew, e.inspection_hours, e.pm_number, e.required_interval_days, e.covariates,
       coalesce(e.safety, false) AS safety, e.doubt
FROM delaytime_data.assets a JOIN delaytime_data.files f ON f.id = a.file_id, jsonb_to_record(a.entry)
     e(class text, in_service date, retired date, planned_interval_days float8,
       inspection_cost float8, defect_cost float8, failure_cost float8, operating_pattern text, parent text, meter_unit text,
       route text, crew text, inspection_hours float8, pm_number text, required_interval_days float8, covariates jsonb, safety boolean, doubt text);

CREATE OR REPLACE VIEW delaytime.asset_tasks AS
SELECT a.plant, a.asset, t.task, t.pm_number, t.route, t.crew, t.inspection_hours, t.inspection_cost,
       t.planned_interval_days, t.required_interval_days, coalesce(t.safety, false) AS safety, f.name AS file, t.doubt
FROM delaytime_data.assets a JOIN delaytime_data.files f ON f.id = a.file_id, jsonb_to_recordset(a.entry -> 'tasks')
     t(task text, pm_number text, route text, crew text, inspection_hours float8, inspection_cost float8,
       planned_interval_days float8, required_interval_days float8, safety boolean, doubt text);

COMMENT ON COLUMN delaytime.assets.doubt IS 'Why the register may hide a limit on its tasks, or null. Safety is then true.';
COMMENT ON COLUMN delaytime.asset_tasks.doubt IS 'Why the register may hide a limit on it, or null. Safety is then true.';

COMMENT ON COLUMN delaytime.alerts.moved IS 'Which interval it is about: plan, or best while the hours or a decision hold the plan''s. Null if none.';
COMMENT ON COLUMN delaytime.alerts.previous_interval_days IS 'That interval as last announced. Null if there was none, or none paid.';
COMMENT ON COLUMN delaytime.alerts.new_interval_days IS 'That interval now. Null if there is none, or none pays.';
COMMENT ON COLUMN delaytime.alerts.recommended_interval_days IS 'The plan''s interval. In alerts of releases before 0.3.0, the advice''s.';
COMMENT ON COLUMN delaytime.alerts.expected_saving_per_year IS 'What that interval saves.';
COMMENT ON COLUMN delaytime.alerts.causes IS 'What moved it: any of defect_rate, delay, detection, costs, settings, evidence and hours.';

COMMENT ON COLUMN delaytime.decisions.decided_by IS 'Who made it: see name_source.';
COMMENT ON COLUMN delaytime.decisions.name_source IS 'How that name is known: typed (nothing vouches for it), account (the operating system''s user) or proxy (a sign-in proxy''s user).';
COMMENT ON COLUMN delaytime.decisions.cmms_interval_days IS 'What the CMMS held at the time, if that was known. A register may lag behind it.';
COMMENT ON COLUMN delaytime.decisions.listed_interval_days IS 'What it puts on the list for the CMMS. Null if nothing.';
COMMENT ON COLUMN delaytime.decisions.withdrawn_interval_days IS 'What an earlier decision had put there, and may have been loaded. Null if nothing.';

COMMENT ON COLUMN delaytime.plan.action IS 'shorten, lengthen or keep. Keep with another plan interval than the current one is to keep to a PM that is not being kept.';
COMMENT ON COLUMN delaytime.tasks.action IS 'shorten, lengthen or keep. Keep with another plan interval than the current one is to keep to a PM that is not being kept.';
COMMENT ON COLUMN delaytime.plan.planned_interval_days IS 'What the CMMS holds: the register''s interval, or an accepted one that the records have shown since.';
COMMENT ON COLUMN delaytime.tasks.planned_interval_days IS 'What the CMMS holds: the register''s interval, or an accepted one that the records have shown since.';
COMMENT ON COLUMN delaytime.tasks.task_group IS 'The name that it shares with like tasks in its class.';
COMMENT ON COLUMN delaytime.tasks.proposal IS 'The same on the like changes that wait for one decision. Empty on other rows.';
COMMENT ON COLUMN delaytime.tasks.unbudgeted_interval_days IS 'What the plan would choose with hours to spare.';
COMMENT ON COLUMN delaytime.tasks.budget_visits_per_year IS 'The visits that it adds to a budget of today''s hours: those of the time of the first decision.';
