-- +goose Up
ALTER TABLE delaytime_data.details
    ADD COLUMN tasks json,
    ADD COLUMN task_outlooks real[], -- those of each task in turn
    ADD COLUMN history_tasks text[], -- see store.packHistory
    ADD COLUMN review json,
    ADD COLUMN level_variance float8;

CREATE OR REPLACE VIEW delaytime_data.latest_details AS
SELECT * FROM delaytime_data.details WHERE run_id = (SELECT id FROM delaytime_data.latest_run);

CALL delaytime_data.add_advice_column('task', $$text NOT NULL DEFAULT ''$$,
    'The task with most at stake, which the action, the intervals and the probability are about. The saving, failures and inspections are those of all its tasks.');

-- Where an asset has several tasks, the changes advised for each: see store.taskChange.
ALTER TABLE delaytime_data.recommendations ADD COLUMN task_changes jsonb;

ALTER TABLE delaytime_data.plan_rows ADD COLUMN task text COLLATE "C" NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.decisions ADD COLUMN task text COLLATE "C" NOT NULL DEFAULT '', ADD COLUMN pm_number text NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.trials ADD COLUMN task text NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.trial_designs ADD COLUMN task text NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.trial_assets ADD COLUMN task text NOT NULL DEFAULT '';
ALTER TABLE delaytime_data.alerts ADD COLUMN task text;
ALTER TABLE delaytime_data.outcomes ADD COLUMN task text COLLATE "C" NOT NULL DEFAULT '', ADD COLUMN note text NOT NULL DEFAULT '',
    DROP CONSTRAINT outcomes_pkey, ADD PRIMARY KEY (plant, asset, component, changed_on, task);
ALTER TABLE delaytime_data.backtests
    ADD COLUMN cost_seen float8, ADD COLUMN cost_expected float8, ADD COLUMN cost_low float8, ADD COLUMN cost_high float8;

-- Earlier releases wrote an asset's one interval on the PM that its row of the plan names.
UPDATE delaytime_data.decisions d SET pm_number = p.pm_number FROM delaytime_data.plan_rows p
WHERE (p.plant, p.asset, p.component) = (d.plant, d.asset, d.component);
UPDATE delaytime_data.trial_assets a SET task = p.pm_number FROM delaytime_data.plan_rows p
WHERE (p.plant, p.asset, p.component) = (a.plant, a.asset, a.component);

CREATE TABLE delaytime_data.task_rows (
    LIKE delaytime_data.plan_rows,
    includes                text NOT NULL,
    visits_last_year        integer NOT NULL,
    findings_last_year      integer,
    failures_last_year      integer NOT NULL,
    visit_cost_per_year_now float8,
    PRIMARY KEY (plant, asset, component, task, pm_number)
);
INSERT INTO delaytime_data.task_rows SELECT *, '', 0, NULL, 0, NULL FROM delaytime_data.plan_rows;

CREATE OR REPLACE VIEW delaytime.plan AS
SELECT * FROM delaytime_data.plan_rows WHERE run_id = (SELECT id FROM delaytime_data.latest_run);
CREATE VIEW delaytime.tasks AS
SELECT * FROM delaytime_data.task_rows WHERE run_id = (SELECT id FROM delaytime_data.latest_run);
CREATE OR REPLACE VIEW delaytime.decisions AS SELECT * FROM delaytime_data.decisions;
CREATE OR REPLACE VIEW delaytime.trials AS SELECT * FROM delaytime_data.trials UNION ALL SELECT * FROM delaytime_data.trial_designs;
CREATE OR REPLACE VIEW delaytime.trial_assets AS SELECT * FROM delaytime_data.trial_assets;
CREATE OR REPLACE VIEW delaytime.outcomes AS SELECT * FROM delaytime_data.outcomes;
CREATE OR REPLACE VIEW delaytime.backtests AS SELECT * FROM delaytime_data.backtests;

CREATE OR REPLACE VIEW delaytime.alerts AS
SELECT a.id AS alert_id, m.run_id, m.created_at, m.as_of, a.kind, a.plant, a.asset, a.component,
       a.previous_interval_days, a.new_interval_days, a.recommended_interval_days, a.expected_saving_per_year,
       a.causes, a.reason, a.message_id, d.*, a.task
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

COMMENT ON COLUMN delaytime.alerts.task IS 'The task. Null unless the alert is about one that has a name.';
COMMENT ON COLUMN delaytime.trials.task IS 'The name that the tasks which it moves share in their class. Empty for a trial of release 0.2.0.';
COMMENT ON COLUMN delaytime.trial_assets.task IS 'The asset''s task that is on trial, by name or PM number. Empty for its main task.';
COMMENT ON COLUMN delaytime.decisions.decision_id IS 'Its number. The latest on a task replaces the earlier ones.';
COMMENT ON COLUMN delaytime.decisions.task IS 'The task. Empty if it had no name: it is then the one with that PM number, else the asset''s main task.';
COMMENT ON COLUMN delaytime.decisions.pm_number IS 'The task''s PM at the time, or empty.';
COMMENT ON COLUMN delaytime.outcomes.task IS 'The task whose interval changed.';
COMMENT ON COLUMN delaytime.outcomes.note IS 'What is needed to read the row beside the plan or the asset''s other changes, or empty.';
COMMENT ON COLUMN delaytime.recommendations.current_interval_days IS 'The interval at which the task''s visits fall due, by the records, else the planned interval.';
COMMENT ON COLUMN delaytime.recommendation_history.current_interval_days IS 'The interval at which the task''s visits fall due, by the records, else the planned interval.';

CALL delaytime_data.describe('backtests', 'How well fits of each class''s earlier records predicted its later ones. The advice rests on these verdicts.',
    'cost_seen', 'The cost, or hours down, of the failures seen. Null unless the orders give it.',
    'cost_expected', 'What the fits predicted of that.',
    'cost_low', 'The low end of its 95% prediction interval.',
    'cost_high', 'The high end of its 95% prediction interval.');

CALL delaytime_data.describe('plan', 'The intervals to schedule, within the constraints and the decisions: one row per plant, asset and component. For each task, see tasks.',
    'current_interval_days', 'The interval in force: that at which visits fall due, rounded to the planned one or to one that can be scheduled where that is close.',
    'achieved_interval_days', 'The mean of the recent gaps between visits, so that skipped visits count.',
    'bound_by', 'What keeps it from its cheapest interval: none, required, availability, safety, decision, route, hours, crew_hours, limits, min_saving, evidence, no_advice or out_of_service.',
    'task', 'The task with most at stake, which the intervals, the status and the reason are about. The inspections, hours, failures, costs and saving are the whole asset''s.');

-- +goose StatementBegin
DO $$
DECLARE
    c record;
BEGIN
    FOR c IN SELECT attname, col_description(attrelid, attnum) AS words FROM pg_attribute WHERE attrelid = 'delaytime.plan'::regclass LOOP
        EXECUTE format('COMMENT ON COLUMN delaytime.tasks.%I IS %L', c.attname, c.words);
    END LOOP;
END $$;
-- +goose StatementEnd

CALL delaytime_data.describe('tasks', 'The plan, with a row for each task of each asset and component. Inspections, hours and savings add up over an asset''s tasks. Failures and costs do not.',
    'task', 'Its orders'' task, else their PM number, else their type. Empty with no visit on record, and for a run of release 0.2.0.',
    'failures_per_year_now', 'The whole asset''s, at the current intervals. Null without advice, and for hidden failures.',
    'failures_per_year_plan', 'The same after this task''s change alone.',
    'cost_per_year_now', 'The whole asset''s expected cost, or hours down, at the current intervals. Null without advice.',
    'cost_per_year_plan', 'The same after this task''s change alone.',
    'includes', 'The minor task whose turn it takes, or empty.',
    'visits_last_year', 'Its visits in the last 365 days of records. 0 for a run of release 0.2.0.',
    'findings_last_year', 'What those visits found. Null if none has a count.',
    'failures_last_year', 'The whole asset''s failures in that time. 0 for a run of release 0.2.0.',
    'visit_cost_per_year_now', 'What its visits alone cost, or keep the asset down, at the current interval.');

CREATE VIEW delaytime.failure_modes AS
SELECT m.* FROM delaytime_data.latest_details d, json_to_recordset(d.review -> 'failure_modes')
     m(plant text, class text, failure_type text, objective text, failures integer, findings integer, reports integer, failures_last_year integer,
       fitted_alone boolean, defects_per_year float8, defects_low_per_year float8, defects_high_per_year float8,
       mean_delay_days float8, mean_delay_low_days float8, mean_delay_high_days float8,
       failure_cost float8, failure_cost_low float8, failure_cost_high float8, uncaught boolean, message text);

CALL delaytime_data.describe('failure_modes', 'Each failure type of each class of systems, in the latest complete run. Estimates are posterior medians.',
    'plant', 'The plant.', 'class', 'The class, or empty.',
    'failure_type', 'The type. Empty for the records that name none.',
    'objective', 'cost (amounts are money) or downtime (amounts are hours).',
    'failures', 'Its failures on record.',
    'findings', 'Its defects that visits found.',
    'reports', 'Its defects that came to light between visits.',
    'failures_last_year', 'Its failures in the last 365 days of records.',
    'fitted_alone', 'False if it shares its delay and detection with other types.',
    'defects_per_year', 'Its defects on an average asset.',
    'defects_low_per_year', 'The low end of its 95% credible interval.',
    'defects_high_per_year', 'The high end of its 95% credible interval.',
    'mean_delay_days', 'The mean time from a defect to its failure. Null if it probably gives no warning that a visit could catch.',
    'mean_delay_low_days', 'The low end of its 95% credible interval.',
    'mean_delay_high_days', 'The high end of its 95% credible interval.',
    'failure_cost', 'The mean cost, or hours down, of one failure.',
    'failure_cost_low', 'The low end of its 95% credible interval.',
    'failure_cost_high', 'The high end of its 95% credible interval.',
    'uncaught', 'True of a dear type that no task catches.',
    'message', 'That finding in a sentence, or empty.');

CREATE VIEW delaytime.task_coverage AS
SELECT c.* FROM delaytime_data.latest_details d, json_to_recordset(d.review -> 'task_coverage')
     c(plant text, class text, task text, failure_type text, findings integer, detection float8, detection_low float8, detection_high float8);

CALL delaytime_data.describe('task_coverage', 'What each task of a class catches, in the latest complete run: one row per task and failure type.',
    'plant', 'The plant.', 'class', 'The class, or empty.',
    'task', 'The name that like tasks share in the class.',
    'failure_type', 'The type: see failure_modes.',
    'findings', 'The defects of that type that its visits found.',
    'detection', 'The chance that one visit finds such a defect, if it is there.',
    'detection_low', 'The low end of its 95% credible interval.',
    'detection_high', 'The high end of its 95% credible interval.');

CREATE VIEW delaytime.task_evidence AS
SELECT e.* FROM delaytime_data.latest_details d, json_to_recordset(d.review -> 'task_evidence')
     e(plant text, class text, component text, task text, objective text, assets integer, planned_interval_days float8, achieved_interval_days float8,
       visits_last_year integer, cost_last_year float8, visits integer, findings integer, findings_per_visit float8, since_visit jsonb,
       idle boolean, message text, next_step text);

CALL delaytime_data.describe('task_evidence', 'What the records show of each task of a class, with no model, in the latest complete run.',
    'plant', 'The plant.', 'class', 'The class, or empty.', 'component', 'The component, or empty.',
    'task', 'The name that like tasks share in the class.',
    'objective', 'cost (amounts are money) or downtime (amounts are hours).',
    'assets', 'The assets in service that get it.',
    'planned_interval_days', 'The median of their planned intervals.',
    'achieved_interval_days', 'The median of their mean gaps between visits.',
    'visits_last_year', 'Their visits in the last 365 days of records.',
    'cost_last_year', 'What those cost, or kept the assets down.',
    'visits', 'Its visits in all the records.',
    'findings', 'What those found. Null if none has a count.',
    'findings_per_visit', 'Their ratio.',
    'since_visit', 'An asset''s failures a year, by time since the task was done: a list of from_days, to_days, failures, per_year, and its 95% confidence interval low_per_year to high_per_year.',
    'idle', 'True if it finds nothing and prevents nothing.',
    'message', 'What these figures show.',
    'next_step', 'What to record or try next, or empty.');

CREATE VIEW delaytime.books AS
SELECT b.* FROM delaytime_data.latest_details d, json_to_recordset(d.review -> 'books')
     b(plant text, class text, component text, objective text, measure text, assets integer,
       model_per_year float8, last_year float8, last_two_years float8, agrees boolean);

CALL delaytime_data.describe('books', 'The model''s figures for a year as things are, beside plain counts, for each class in the latest complete run.',
    'plant', 'The plant.', 'class', 'The class, or empty.', 'component', 'The component, or empty.',
    'objective', 'cost (amounts are money) or downtime (amounts are hours).',
    'measure', 'visits, failures or spending.',
    'assets', 'The assets that the model prices, which both figures cover.',
    'model_per_year', 'The model''s figure.',
    'last_year', 'The yearly rate over the last 365 days, or as much of them as is on record.',
    'last_two_years', 'The same over 730 days.',
    'agrees', 'False if the model''s figure differs from both by more than chance explains.');
