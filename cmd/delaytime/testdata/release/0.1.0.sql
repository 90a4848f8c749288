SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA delaytime;
COMMENT ON SCHEMA delaytime IS 'Views for analysts. Their names and columns are kept from release to release.';
CREATE SCHEMA delaytime_data;
CREATE SCHEMA delaytime_queue;
CREATE TYPE delaytime_queue.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);
CREATE PROCEDURE delaytime_data.describe(IN view_name text, IN summary text, VARIADIC pairs text[])
    LANGUAGE plpgsql
    AS $$
BEGIN
    EXECUTE format('COMMENT ON VIEW delaytime.%I IS %L', view_name, summary);
    FOR i IN 1 .. cardinality(pairs) BY 2 LOOP
        EXECUTE format('COMMENT ON COLUMN delaytime.%I.%I IS %L', view_name, pairs[i], pairs[i + 1]);
    END LOOP;
END $$;
CREATE FUNCTION delaytime_queue.river_job_state_in_bitmask(bitmask bit, state delaytime_queue.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE delaytime_data.alerts (
    id bigint NOT NULL,
    message_id text NOT NULL,
    kind text NOT NULL,
    plant text COLLATE pg_catalog."C",
    asset text COLLATE pg_catalog."C",
    component text COLLATE pg_catalog."C",
    previous_interval_days double precision,
    new_interval_days double precision,
    recommended_interval_days double precision,
    expected_saving_per_year double precision,
    causes text[] NOT NULL,
    reason text NOT NULL
);
CREATE TABLE delaytime_data.deliveries (
    message_id text NOT NULL,
    receiver text NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    throttled boolean DEFAULT false NOT NULL,
    delivered_at timestamp with time zone,
    error text,
    CONSTRAINT deliveries_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text])))
);
CREATE TABLE delaytime_data.messages (
    id text NOT NULL,
    run_id bigint NOT NULL,
    as_of date,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE VIEW delaytime.alerts AS
 SELECT a.id AS alert_id,
    m.run_id,
    m.created_at,
    m.as_of,
    a.kind,
    a.plant,
    a.asset,
    a.component,
    a.previous_interval_days,
    a.new_interval_days,
    a.recommended_interval_days,
    a.expected_saving_per_year,
    a.causes,
    a.reason,
    a.message_id,
    d.delivery_state,
    d.delivery_attempts,
    d.delivered_at,
    d.delivery_error
   FROM (delaytime_data.alerts a
     JOIN delaytime_data.messages m ON ((m.id = a.message_id))),
    LATERAL ( SELECT
                CASE
                    WHEN (count(*) = 0) THEN 'not_sent'::text
                    WHEN bool_or((deliveries.state = 'pending'::text)) THEN 'pending'::text
                    WHEN bool_or((deliveries.state = 'failed'::text)) THEN 'failed'::text
                    ELSE 'delivered'::text
                END AS delivery_state,
            (COALESCE(sum(deliveries.attempts), (0)::bigint))::integer AS delivery_attempts,
                CASE
                    WHEN bool_and((deliveries.state = 'delivered'::text)) THEN max(deliveries.delivered_at)
                    ELSE NULL::timestamp with time zone
                END AS delivered_at,
            string_agg(((deliveries.receiver || ': '::text) || deliveries.error), '; '::text ORDER BY deliveries.receiver) AS delivery_error
           FROM delaytime_data.deliveries
          WHERE (deliveries.message_id = m.id)) d;
COMMENT ON VIEW delaytime.alerts IS 'What planners have been told, and whether it reached them.';
COMMENT ON COLUMN delaytime.alerts.alert_id IS 'Its number.';
COMMENT ON COLUMN delaytime.alerts.run_id IS 'The run that raised it.';
COMMENT ON COLUMN delaytime.alerts.created_at IS 'When it was raised.';
COMMENT ON COLUMN delaytime.alerts.as_of IS 'The date after which the run hid records, if it did.';
COMMENT ON COLUMN delaytime.alerts.kind IS 'summary, interval_moved, first_advice, run_failed or feed_quiet.';
COMMENT ON COLUMN delaytime.alerts.plant IS 'The plant. Null for a summary or a failed run.';
COMMENT ON COLUMN delaytime.alerts.asset IS 'The asset. Null unless the alert is about one.';
COMMENT ON COLUMN delaytime.alerts.component IS 'The component, or empty. Null unless the alert is about an asset.';
COMMENT ON COLUMN delaytime.alerts.previous_interval_days IS 'The interval of least expected cost, as last announced. Null if there was none, or no interval paid.';
COMMENT ON COLUMN delaytime.alerts.new_interval_days IS 'The interval of least expected cost now, without limits. Null if no interval pays.';
COMMENT ON COLUMN delaytime.alerts.recommended_interval_days IS 'What to type into the CMMS: the run''s advice, within the limits.';
COMMENT ON COLUMN delaytime.alerts.expected_saving_per_year IS 'Of taking that advice, in money or hours.';
COMMENT ON COLUMN delaytime.alerts.causes IS 'What moved: defect_rate, delay, detection, costs, settings or evidence.';
COMMENT ON COLUMN delaytime.alerts.reason IS 'The alert in words.';
COMMENT ON COLUMN delaytime.alerts.message_id IS 'The id of the message that carries all the run''s alerts. It is the same on every attempt.';
COMMENT ON COLUMN delaytime.alerts.delivery_state IS 'pending while any receiver is still to be tried; else failed if any was given up; else delivered. not_sent if there was no receiver, or the run looked back.';
COMMENT ON COLUMN delaytime.alerts.delivery_attempts IS 'Finished attempts, over all receivers.';
COMMENT ON COLUMN delaytime.alerts.delivered_at IS 'When the last receiver took it. Null until all have.';
COMMENT ON COLUMN delaytime.alerts.delivery_error IS 'The latest error of each receiver that has not taken it.';
CREATE TABLE delaytime_data.assets (
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    entry jsonb NOT NULL,
    file_id bigint NOT NULL
);
CREATE TABLE delaytime_data.files (
    id bigint NOT NULL,
    path text NOT NULL,
    name text NOT NULL,
    source text NOT NULL,
    sha256 text NOT NULL,
    bytes bigint NOT NULL,
    exported_at timestamp with time zone NOT NULL,
    reading text NOT NULL,
    stale boolean DEFAULT false NOT NULL,
    load_number bigint DEFAULT 0 NOT NULL,
    loaded_at timestamp with time zone DEFAULT now() NOT NULL,
    refusal text,
    summary jsonb DEFAULT '{}'::jsonb NOT NULL,
    mentions int8multirange DEFAULT '{}'::int8multirange NOT NULL
);
CREATE VIEW delaytime.assets AS
 SELECT a.plant,
    a.asset,
    e.class,
    e.in_service,
    e.retired,
    e.planned_interval_days,
    e.inspection_cost,
    e.defect_cost,
    e.failure_cost,
    e.operating_pattern,
    f.name AS file
   FROM (delaytime_data.assets a
     JOIN delaytime_data.files f ON ((f.id = a.file_id))),
    LATERAL jsonb_to_record(a.entry) e(class text, in_service date, retired date, planned_interval_days double precision, inspection_cost double precision, defect_cost double precision, failure_cost double precision, operating_pattern text);
COMMENT ON VIEW delaytime.assets IS 'The asset register: the latest entry for each asset.';
COMMENT ON COLUMN delaytime.assets.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.assets.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.assets.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.assets.in_service IS 'When it was new.';
COMMENT ON COLUMN delaytime.assets.retired IS 'When it left service.';
COMMENT ON COLUMN delaytime.assets.planned_interval_days IS 'The inspection interval on the plan.';
COMMENT ON COLUMN delaytime.assets.inspection_cost IS 'The cost of one inspection.';
COMMENT ON COLUMN delaytime.assets.defect_cost IS 'The cost of putting one defect right.';
COMMENT ON COLUMN delaytime.assets.failure_cost IS 'The cost of one failure.';
COMMENT ON COLUMN delaytime.assets.operating_pattern IS 'Its running hours in a week.';
COMMENT ON COLUMN delaytime.assets.file IS 'The register that says so.';
CREATE TABLE delaytime_data.details (
    run_id bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    interval_days double precision[],
    per_year double precision[],
    per_year_low double precision[],
    per_year_high double precision[],
    candidates json,
    failure_bins json,
    schedule json,
    search_order json,
    repair_policy json,
    basis bytea
);
CREATE TABLE delaytime_data.runs (
    id bigint NOT NULL,
    status text DEFAULT 'queued'::text NOT NULL,
    trigger text NOT NULL,
    slot timestamp with time zone,
    as_of text DEFAULT ''::text NOT NULL,
    queued_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    version text DEFAULT ''::text NOT NULL,
    settings jsonb,
    inputs jsonb DEFAULT '[]'::jsonb NOT NULL,
    plants jsonb DEFAULT '{}'::jsonb NOT NULL,
    load_number bigint,
    assets integer DEFAULT 0 NOT NULL,
    error text,
    CONSTRAINT runs_status_check CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'complete'::text, 'failed'::text])))
);
CREATE VIEW delaytime_data.latest_run AS
 SELECT runs.id
   FROM delaytime_data.runs
  WHERE (runs.status = 'complete'::text)
  ORDER BY runs.finished_at DESC, runs.id DESC
 LIMIT 1;
CREATE VIEW delaytime_data.latest_details AS
 SELECT details.run_id,
    details.plant,
    details.asset,
    details.component,
    details.interval_days,
    details.per_year,
    details.per_year_low,
    details.per_year_high,
    details.candidates,
    details.failure_bins,
    details.schedule,
    details.search_order,
    details.repair_policy,
    details.basis
   FROM delaytime_data.details
  WHERE (details.run_id = ( SELECT latest_run.id
           FROM delaytime_data.latest_run));
CREATE VIEW delaytime.cost_curves AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.interval_days,
    c.per_year,
    c.per_year_low,
    c.per_year_high
   FROM delaytime_data.latest_details d,
    LATERAL UNNEST(d.interval_days, d.per_year, d.per_year_low, d.per_year_high) c(interval_days, per_year, per_year_low, per_year_high);
COMMENT ON VIEW delaytime.cost_curves IS 'The yearly cost, or hours down, at each inspection interval, from the latest complete run.';
COMMENT ON COLUMN delaytime.cost_curves.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.cost_curves.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.cost_curves.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.cost_curves.interval_days IS 'The inspection interval.';
COMMENT ON COLUMN delaytime.cost_curves.per_year IS 'The yearly amount, averaged over the uncertainty.';
COMMENT ON COLUMN delaytime.cost_curves.per_year_low IS 'The low end of its 95% range.';
COMMENT ON COLUMN delaytime.cost_curves.per_year_high IS 'The high end of its 95% range.';
CREATE VIEW delaytime.failure_checks AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.from_days,
    c.to_days,
    c.observed,
    c.expected,
    c.exposed_days
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.failure_bins) c(from_days double precision, to_days double precision, observed integer, expected double precision, exposed_days double precision);
COMMENT ON VIEW delaytime.failure_checks IS 'Failures seen against failures expected, by time since the latest inspection, from the latest complete run.';
COMMENT ON COLUMN delaytime.failure_checks.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.failure_checks.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.failure_checks.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.failure_checks.from_days IS 'Where the band of time since inspection starts.';
COMMENT ON COLUMN delaytime.failure_checks.to_days IS 'Where it ends.';
COMMENT ON COLUMN delaytime.failure_checks.observed IS 'The failures on record in the band.';
COMMENT ON COLUMN delaytime.failure_checks.expected IS 'The failures that the fitted model expects in it.';
COMMENT ON COLUMN delaytime.failure_checks.exposed_days IS 'The time spent in the band, over all the gaps. Divide by it for a failure rate.';
CREATE VIEW delaytime.files AS
 SELECT f.id AS file_id,
    f.name AS file,
    f.sha256,
    f.bytes,
    f.exported_at,
    f.loaded_at,
        CASE
            WHEN (f.refusal IS NULL) THEN 'loaded'::text
            ELSE 'refused'::text
        END AS status,
    f.refusal,
    COALESCE(s.read, 0) AS rows_read,
    COALESCE(s.new, 0) AS rows_new,
    COALESCE(s.changed, 0) AS rows_changed,
    COALESCE(s.unchanged, 0) AS rows_unchanged,
    COALESCE(s.outdated, 0) AS rows_outdated,
    COALESCE(s.ignored, 0) AS rows_ignored,
    COALESCE(s.rejected, 0) AS rows_rejected,
    COALESCE(s.registered, 0) AS rows_registered,
    COALESCE(s.withdrawn, 0) AS records_withdrawn,
    COALESCE(s.warnings, '{}'::text[]) AS warnings,
    COALESCE(s.why_ignored, '[]'::jsonb) AS why_ignored
   FROM delaytime_data.files f,
    LATERAL jsonb_to_record(f.summary) s(read integer, new integer, changed integer, unchanged integer, outdated integer, ignored integer, rejected integer, registered integer, withdrawn integer, warnings text[], why_ignored jsonb);
COMMENT ON VIEW delaytime.files IS 'Each export, with the counts of its latest reading. A file that is overwritten has a row for each content.';
COMMENT ON COLUMN delaytime.files.file_id IS 'Its number.';
COMMENT ON COLUMN delaytime.files.file IS 'Its path, from the settings file if it is under that folder.';
COMMENT ON COLUMN delaytime.files.sha256 IS 'The SHA-256 of its bytes.';
COMMENT ON COLUMN delaytime.files.bytes IS 'Its size.';
COMMENT ON COLUMN delaytime.files.exported_at IS 'When it was written. Of two files that list an order, the later one wins.';
COMMENT ON COLUMN delaytime.files.loaded_at IS 'When it was last read.';
COMMENT ON COLUMN delaytime.files.status IS 'loaded, or refused: nothing was taken from its latest reading.';
COMMENT ON COLUMN delaytime.files.refusal IS 'Why it was refused.';
COMMENT ON COLUMN delaytime.files.rows_read IS 'All its rows.';
COMMENT ON COLUMN delaytime.files.rows_new IS 'Rows that added a record.';
COMMENT ON COLUMN delaytime.files.rows_changed IS 'Rows that corrected a record.';
COMMENT ON COLUMN delaytime.files.rows_unchanged IS 'Rows that were already on record, or repeated in the file.';
COMMENT ON COLUMN delaytime.files.rows_outdated IS 'Rows left aside because a newer file says otherwise.';
COMMENT ON COLUMN delaytime.files.rows_ignored IS 'Rows that a rule ignores.';
COMMENT ON COLUMN delaytime.files.rows_rejected IS 'Rows that could not be read.';
COMMENT ON COLUMN delaytime.files.rows_registered IS 'Rows of an asset register.';
COMMENT ON COLUMN delaytime.files.records_withdrawn IS 'Records that it withdrew.';
COMMENT ON COLUMN delaytime.files.warnings IS 'What in it may spoil a fit.';
COMMENT ON COLUMN delaytime.files.why_ignored IS 'The ten commonest reasons for ignoring its rows, each with its count.';
CREATE VIEW delaytime.inspection_schedule AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.policy,
    c."position",
    c.task,
    c.age_days,
    c.due,
    c.expected_profit
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.schedule) c(policy text, "position" integer, task text, age_days double precision, due date, expected_profit double precision);
COMMENT ON VIEW delaytime.inspection_schedule IS 'The coming inspections of parts whose best intervals are unequal, from the latest complete run.';
COMMENT ON COLUMN delaytime.inspection_schedule.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.inspection_schedule.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.inspection_schedule.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.inspection_schedule.policy IS 'sequential, equal-risk, periodic or finite-horizon.';
COMMENT ON COLUMN delaytime.inspection_schedule."position" IS '1 for the next thing due under this policy.';
COMMENT ON COLUMN delaytime.inspection_schedule.task IS 'inspect, or retire at the end of a finite horizon.';
COMMENT ON COLUMN delaytime.inspection_schedule.age_days IS 'The age at which it is due.';
COMMENT ON COLUMN delaytime.inspection_schedule.due IS 'The date on which it is due.';
COMMENT ON COLUMN delaytime.inspection_schedule.expected_profit IS 'Of the whole of a finite horizon, from today to retirement. Null under the other policies.';
CREATE VIEW delaytime.model_candidates AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.onset_family,
    c.delay_family,
    c.zero_delay,
    c.log_likelihood,
    c.aic,
    c.chosen,
    c.note
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.candidates) c(onset_family text, delay_family text, zero_delay boolean, log_likelihood double precision, aic double precision, chosen boolean, note text);
COMMENT ON VIEW delaytime.model_candidates IS 'The models that the latest complete run tried.';
COMMENT ON COLUMN delaytime.model_candidates.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.model_candidates.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.model_candidates.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.model_candidates.onset_family IS 'The law of the onset. Empty under the system model.';
COMMENT ON COLUMN delaytime.model_candidates.delay_family IS 'The law of the delay.';
COMMENT ON COLUMN delaytime.model_candidates.zero_delay IS 'Whether a share of defects gives no warning.';
COMMENT ON COLUMN delaytime.model_candidates.log_likelihood IS 'At the maximum. Null if it was not fitted.';
COMMENT ON COLUMN delaytime.model_candidates.aic IS 'Akaike''s criterion: lower is better.';
COMMENT ON COLUMN delaytime.model_candidates.chosen IS 'True for the model that is reported.';
COMMENT ON COLUMN delaytime.model_candidates.note IS 'Why it was skipped, if it was.';
CREATE TABLE delaytime_data.recommendations (
    run_id bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    model text NOT NULL,
    objective text NOT NULL,
    action text NOT NULL,
    reason text NOT NULL,
    current_interval_days double precision,
    recommended_interval_days double precision,
    expected_saving_per_year double precision,
    probability_better double precision,
    optimal_interval_days double precision,
    optimal_interval_low_days double precision,
    optimal_interval_high_days double precision,
    arrival_rate_per_day double precision,
    arrival_rate_low_per_day double precision,
    arrival_rate_high_per_day double precision,
    mean_onset_days double precision,
    mean_onset_low_days double precision,
    mean_onset_high_days double precision,
    mean_delay_days double precision,
    mean_delay_low_days double precision,
    mean_delay_high_days double precision,
    detection double precision,
    detection_low double precision,
    detection_high double precision,
    pm_detection double precision,
    delay_family text,
    parameters jsonb,
    log_likelihood double precision,
    pool_size integer NOT NULL,
    failures integer NOT NULL,
    inspections integer NOT NULL,
    defects_found integer,
    window_opens timestamp with time zone,
    window_closes timestamp with time zone,
    warnings text[],
    next_inspection_date date,
    cheapest_policy text,
    inspection_cost_per_year double precision,
    replacement_age_days double precision,
    replacement_cost_per_year double precision,
    run_to_failure_cost_per_year double precision,
    unavailability double precision,
    availability_interval_days double precision
);
CREATE VIEW delaytime.recommendation_history AS
 SELECT r.run_id,
    run.finished_at AS run_at,
    ("left"(NULLIF(run.as_of, ''::text), 10))::date AS as_of,
    r.plant,
    r.asset,
    r.component,
    r.class,
    r.model,
    r.objective,
    r.action,
    r.reason,
    r.current_interval_days,
    r.recommended_interval_days,
    r.expected_saving_per_year,
    r.probability_better,
    r.optimal_interval_days,
    r.optimal_interval_low_days,
    r.optimal_interval_high_days,
    r.arrival_rate_per_day,
    r.arrival_rate_low_per_day,
    r.arrival_rate_high_per_day,
    r.mean_onset_days,
    r.mean_onset_low_days,
    r.mean_onset_high_days,
    r.mean_delay_days,
    r.mean_delay_low_days,
    r.mean_delay_high_days,
    r.detection,
    r.detection_low,
    r.detection_high,
    r.pm_detection,
    r.delay_family,
    r.parameters,
    r.log_likelihood,
    r.pool_size,
    r.failures,
    r.inspections,
    r.defects_found,
    r.window_opens,
    r.window_closes,
    r.warnings,
    r.next_inspection_date,
    r.cheapest_policy,
    r.inspection_cost_per_year,
    r.replacement_age_days,
    r.replacement_cost_per_year,
    r.run_to_failure_cost_per_year,
    r.unavailability,
    r.availability_interval_days
   FROM (delaytime_data.recommendations r
     JOIN delaytime_data.runs run ON (((run.id = r.run_id) AND (run.status = 'complete'::text))));
COMMENT ON VIEW delaytime.recommendation_history IS 'The advice of every complete run that is still kept.';
COMMENT ON COLUMN delaytime.recommendation_history.run_id IS 'The run: see runs.';
COMMENT ON COLUMN delaytime.recommendation_history.run_at IS 'When the run was published.';
COMMENT ON COLUMN delaytime.recommendation_history.as_of IS 'The date after which the run hid records, if it did.';
COMMENT ON COLUMN delaytime.recommendation_history.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.recommendation_history.asset IS 'The asset, as the export names it.';
COMMENT ON COLUMN delaytime.recommendation_history.component IS 'The component. Empty when the asset is taken whole.';
COMMENT ON COLUMN delaytime.recommendation_history.class IS 'The class that the asset may be pooled with. Empty if it has none.';
COMMENT ON COLUMN delaytime.recommendation_history.model IS 'system, component or hidden.';
COMMENT ON COLUMN delaytime.recommendation_history.objective IS 'What is minimised: cost (amounts are money) or downtime (amounts are hours).';
COMMENT ON COLUMN delaytime.recommendation_history.action IS 'What to do with the inspection interval: shorten, lengthen, keep or no_advice.';
COMMENT ON COLUMN delaytime.recommendation_history.reason IS 'Why, or what is missing, in a sentence.';
COMMENT ON COLUMN delaytime.recommendation_history.current_interval_days IS 'The median of the recent gaps between inspections, else the planned interval.';
COMMENT ON COLUMN delaytime.recommendation_history.recommended_interval_days IS 'What to type into the CMMS. The current interval for keep, null for no_advice.';
COMMENT ON COLUMN delaytime.recommendation_history.expected_saving_per_year IS 'What the change should save in a year, in money or hours. It may be negative or null for a change made to meet an availability target.';
COMMENT ON COLUMN delaytime.recommendation_history.probability_better IS 'The chance that the recommended interval is better than the current one.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_days IS 'The optimum at the maximum-likelihood estimates, without limits. Null when inspection never pays.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_low_days IS 'The low end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_high_days IS 'The high end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_per_day IS 'Defects arising per day, under the system model.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_low_per_day IS 'The low end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_high_per_day IS 'The high end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_days IS 'The mean time from new to a defect (component) or to failure (hidden).';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_low_days IS 'The low end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_high_days IS 'The high end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_days IS 'The mean time from a defect to the failure it causes, counting those that give no warning.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_low_days IS 'The low end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_high_days IS 'The high end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.detection IS 'The chance that an inspection finds and removes a defect that is there.';
COMMENT ON COLUMN delaytime.recommendation_history.detection_low IS 'The low end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.detection_high IS 'The high end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.pm_detection IS 'The same chance for a PM, when the asset has PMs beside its inspections.';
COMMENT ON COLUMN delaytime.recommendation_history.delay_family IS 'The law chosen for the delay.';
COMMENT ON COLUMN delaytime.recommendation_history.parameters IS 'All the parameters of the chosen fit, in operating days.';
COMMENT ON COLUMN delaytime.recommendation_history.log_likelihood IS 'Of the chosen fit. In a pool, this asset''s share.';
COMMENT ON COLUMN delaytime.recommendation_history.pool_size IS 'The number of histories that were fitted together.';
COMMENT ON COLUMN delaytime.recommendation_history.failures IS 'Failures inside the window.';
COMMENT ON COLUMN delaytime.recommendation_history.inspections IS 'Inspections and PMs inside the window.';
COMMENT ON COLUMN delaytime.recommendation_history.defects_found IS 'Defects found inside the window. Null when no inspection has a count.';
COMMENT ON COLUMN delaytime.recommendation_history.window_opens IS 'The start of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendation_history.window_closes IS 'The end of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendation_history.warnings IS 'Doubts about the records or the fit.';
COMMENT ON COLUMN delaytime.recommendation_history.next_inspection_date IS 'When the next inspection is due, for components and hidden failures.';
COMMENT ON COLUMN delaytime.recommendation_history.cheapest_policy IS 'For a component: inspect, age_replacement or run_to_failure. Null until one is probably the cheapest.';
COMMENT ON COLUMN delaytime.recommendation_history.inspection_cost_per_year IS 'For a component: the yearly amount under the best inspection interval.';
COMMENT ON COLUMN delaytime.recommendation_history.replacement_age_days IS 'For a component: the best age to replace it at. Null if that never pays.';
COMMENT ON COLUMN delaytime.recommendation_history.replacement_cost_per_year IS 'For a component: the yearly amount when replaced at that age.';
COMMENT ON COLUMN delaytime.recommendation_history.run_to_failure_cost_per_year IS 'For a component: the yearly amount when left to fail.';
COMMENT ON COLUMN delaytime.recommendation_history.unavailability IS 'For a hidden failure: the share of time spent failed.';
COMMENT ON COLUMN delaytime.recommendation_history.availability_interval_days IS 'For a hidden failure: the longest test interval that probably meets the availability target.';
CREATE VIEW delaytime.recommendations AS
 SELECT recommendations.plant,
    recommendations.asset,
    recommendations.component,
    recommendations.class,
    recommendations.model,
    recommendations.objective,
    recommendations.action,
    recommendations.reason,
    recommendations.current_interval_days,
    recommendations.recommended_interval_days,
    recommendations.expected_saving_per_year,
    recommendations.probability_better,
    recommendations.optimal_interval_days,
    recommendations.optimal_interval_low_days,
    recommendations.optimal_interval_high_days,
    recommendations.arrival_rate_per_day,
    recommendations.arrival_rate_low_per_day,
    recommendations.arrival_rate_high_per_day,
    recommendations.mean_onset_days,
    recommendations.mean_onset_low_days,
    recommendations.mean_onset_high_days,
    recommendations.mean_delay_days,
    recommendations.mean_delay_low_days,
    recommendations.mean_delay_high_days,
    recommendations.detection,
    recommendations.detection_low,
    recommendations.detection_high,
    recommendations.pm_detection,
    recommendations.delay_family,
    recommendations.parameters,
    recommendations.log_likelihood,
    recommendations.pool_size,
    recommendations.failures,
    recommendations.inspections,
    recommendations.defects_found,
    recommendations.window_opens,
    recommendations.window_closes,
    recommendations.warnings,
    recommendations.next_inspection_date,
    recommendations.cheapest_policy,
    recommendations.inspection_cost_per_year,
    recommendations.replacement_age_days,
    recommendations.replacement_cost_per_year,
    recommendations.run_to_failure_cost_per_year,
    recommendations.unavailability,
    recommendations.availability_interval_days
   FROM delaytime_data.recommendations
  WHERE (recommendations.run_id = ( SELECT latest_run.id
           FROM delaytime_data.latest_run));
COMMENT ON VIEW delaytime.recommendations IS 'The advice of the latest complete run: one row per plant, asset and component. Days are calendar days.';
COMMENT ON COLUMN delaytime.recommendations.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.recommendations.asset IS 'The asset, as the export names it.';
COMMENT ON COLUMN delaytime.recommendations.component IS 'The component. Empty when the asset is taken whole.';
COMMENT ON COLUMN delaytime.recommendations.class IS 'The class that the asset may be pooled with. Empty if it has none.';
COMMENT ON COLUMN delaytime.recommendations.model IS 'system, component or hidden.';
COMMENT ON COLUMN delaytime.recommendations.objective IS 'What is minimised: cost (amounts are money) or downtime (amounts are hours).';
COMMENT ON COLUMN delaytime.recommendations.action IS 'What to do with the inspection interval: shorten, lengthen, keep or no_advice.';
COMMENT ON COLUMN delaytime.recommendations.reason IS 'Why, or what is missing, in a sentence.';
COMMENT ON COLUMN delaytime.recommendations.current_interval_days IS 'The median of the recent gaps between inspections, else the planned interval.';
COMMENT ON COLUMN delaytime.recommendations.recommended_interval_days IS 'What to type into the CMMS. The current interval for keep, null for no_advice.';
COMMENT ON COLUMN delaytime.recommendations.expected_saving_per_year IS 'What the change should save in a year, in money or hours. It may be negative or null for a change made to meet an availability target.';
COMMENT ON COLUMN delaytime.recommendations.probability_better IS 'The chance that the recommended interval is better than the current one.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_days IS 'The optimum at the maximum-likelihood estimates, without limits. Null when inspection never pays.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_low_days IS 'The low end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_high_days IS 'The high end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_per_day IS 'Defects arising per day, under the system model.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_low_per_day IS 'The low end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_high_per_day IS 'The high end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_days IS 'The mean time from new to a defect (component) or to failure (hidden).';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_low_days IS 'The low end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_high_days IS 'The high end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_days IS 'The mean time from a defect to the failure it causes, counting those that give no warning.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_low_days IS 'The low end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_high_days IS 'The high end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.detection IS 'The chance that an inspection finds and removes a defect that is there.';
COMMENT ON COLUMN delaytime.recommendations.detection_low IS 'The low end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.detection_high IS 'The high end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.pm_detection IS 'The same chance for a PM, when the asset has PMs beside its inspections.';
COMMENT ON COLUMN delaytime.recommendations.delay_family IS 'The law chosen for the delay.';
COMMENT ON COLUMN delaytime.recommendations.parameters IS 'All the parameters of the chosen fit, in operating days.';
COMMENT ON COLUMN delaytime.recommendations.log_likelihood IS 'Of the chosen fit. In a pool, this asset''s share.';
COMMENT ON COLUMN delaytime.recommendations.pool_size IS 'The number of histories that were fitted together.';
COMMENT ON COLUMN delaytime.recommendations.failures IS 'Failures inside the window.';
COMMENT ON COLUMN delaytime.recommendations.inspections IS 'Inspections and PMs inside the window.';
COMMENT ON COLUMN delaytime.recommendations.defects_found IS 'Defects found inside the window. Null when no inspection has a count.';
COMMENT ON COLUMN delaytime.recommendations.window_opens IS 'The start of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendations.window_closes IS 'The end of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendations.warnings IS 'Doubts about the records or the fit.';
COMMENT ON COLUMN delaytime.recommendations.next_inspection_date IS 'When the next inspection is due, for components and hidden failures.';
COMMENT ON COLUMN delaytime.recommendations.cheapest_policy IS 'For a component: inspect, age_replacement or run_to_failure. Null until one is probably the cheapest.';
COMMENT ON COLUMN delaytime.recommendations.inspection_cost_per_year IS 'For a component: the yearly amount under the best inspection interval.';
COMMENT ON COLUMN delaytime.recommendations.replacement_age_days IS 'For a component: the best age to replace it at. Null if that never pays.';
COMMENT ON COLUMN delaytime.recommendations.replacement_cost_per_year IS 'For a component: the yearly amount when replaced at that age.';
COMMENT ON COLUMN delaytime.recommendations.run_to_failure_cost_per_year IS 'For a component: the yearly amount when left to fail.';
COMMENT ON COLUMN delaytime.recommendations.unavailability IS 'For a hidden failure: the share of time spent failed.';
COMMENT ON COLUMN delaytime.recommendations.availability_interval_days IS 'For a hidden failure: the longest test interval that probably meets the availability target.';
CREATE TABLE delaytime_data.records (
    serial bigint NOT NULL,
    content bigint NOT NULL,
    digest bigint NOT NULL,
    origin bigint NOT NULL,
    file_id bigint NOT NULL,
    "time" timestamp with time zone,
    downtime_hours double precision,
    cost double precision,
    meter_hours double precision,
    how_long_ago_days double precision,
    how_much_longer_days double precision,
    line integer NOT NULL,
    defects_found integer,
    date_only boolean NOT NULL,
    ignored boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    component text NOT NULL,
    type text NOT NULL,
    parent_id text NOT NULL,
    description text NOT NULL,
    failure_type text NOT NULL
);
CREATE VIEW delaytime.records AS
 SELECT NULLIF(r.id, ''::text) AS id,
    r.plant,
    r.asset,
    r.class,
    r.component,
    r.type,
    r."time",
    r.date_only,
    r.defects_found,
    NULLIF(r.parent_id, ''::text) AS parent_id,
    r.downtime_hours,
    r.cost,
    r.description,
    r.failure_type,
    r.meter_hours,
    r.how_long_ago_days,
    r.how_much_longer_days,
    f.name AS file,
    r.line,
    r.file_id
   FROM (delaytime_data.records r
     LEFT JOIN delaytime_data.files f ON ((f.id = r.file_id)))
  WHERE (NOT r.ignored);
COMMENT ON VIEW delaytime.records IS 'The latest version of each work order. Ignored and withdrawn orders are left out.';
COMMENT ON COLUMN delaytime.records.id IS 'The order''s number in its plant. Null if the export has none.';
COMMENT ON COLUMN delaytime.records.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.records.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.records.class IS 'The asset''s class, or empty.';
COMMENT ON COLUMN delaytime.records.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.records.type IS 'failure, inspection, pm, defect, replacement, installed, retired or meter.';
COMMENT ON COLUMN delaytime.records."time" IS 'When it happened. Midnight UTC of the date when date_only is true.';
COMMENT ON COLUMN delaytime.records.date_only IS 'True if the export gave a date and no time.';
COMMENT ON COLUMN delaytime.records.defects_found IS 'What an inspection found. Null is not recorded, never zero.';
COMMENT ON COLUMN delaytime.records.parent_id IS 'The order that this one follows up.';
COMMENT ON COLUMN delaytime.records.downtime_hours IS 'Hours out of service.';
COMMENT ON COLUMN delaytime.records.cost IS 'What the work cost.';
COMMENT ON COLUMN delaytime.records.description IS 'The order''s text.';
COMMENT ON COLUMN delaytime.records.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.records.meter_hours IS 'The hour meter at that time.';
COMMENT ON COLUMN delaytime.records.how_long_ago_days IS 'The engineer''s view of how long ago the defect could first have been noticed.';
COMMENT ON COLUMN delaytime.records.how_much_longer_days IS 'The engineer''s view of how much longer the defect could have been left.';
COMMENT ON COLUMN delaytime.records.file IS 'The file that first brought this version.';
COMMENT ON COLUMN delaytime.records.line IS 'Its line in that file.';
COMMENT ON COLUMN delaytime.records.file_id IS 'That file: see files.';
CREATE TABLE delaytime_data.earlier_records (
    serial bigint NOT NULL,
    content bigint NOT NULL,
    digest bigint NOT NULL,
    origin bigint NOT NULL,
    file_id bigint NOT NULL,
    "time" timestamp with time zone,
    downtime_hours double precision,
    cost double precision,
    meter_hours double precision,
    how_long_ago_days double precision,
    how_much_longer_days double precision,
    line integer NOT NULL,
    defects_found integer,
    date_only boolean NOT NULL,
    ignored boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    component text NOT NULL,
    type text NOT NULL,
    parent_id text NOT NULL,
    description text NOT NULL,
    failure_type text NOT NULL,
    fate text NOT NULL,
    ended_by bigint NOT NULL,
    ended_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT earlier_records_fate_check CHECK ((fate = ANY (ARRAY['corrected'::text, 'withdrawn'::text, 'reread'::text])))
);
CREATE VIEW delaytime.record_versions AS
 SELECT NULLIF(r.id, ''::text) AS id,
    r.plant,
    r.asset,
    r.class,
    r.component,
    r.type,
    r."time",
    r.date_only,
    r.defects_found,
    NULLIF(r.parent_id, ''::text) AS parent_id,
    r.downtime_hours,
    r.cost,
    r.description,
    r.failure_type,
    r.meter_hours,
    r.how_long_ago_days,
    r.how_much_longer_days,
    f.name AS file,
    r.line,
    r.file_id,
    r.fate AS status,
    r.ended_at,
    r.ended_by AS ended_by_file_id
   FROM (delaytime_data.earlier_records r
     LEFT JOIN delaytime_data.files f ON ((f.id = r.file_id)))
UNION ALL
 SELECT records.id,
    records.plant,
    records.asset,
    records.class,
    records.component,
    records.type,
    records."time",
    records.date_only,
    records.defects_found,
    records.parent_id,
    records.downtime_hours,
    records.cost,
    records.description,
    records.failure_type,
    records.meter_hours,
    records.how_long_ago_days,
    records.how_much_longer_days,
    records.file,
    records.line,
    records.file_id,
    'current'::text AS status,
    NULL::timestamp with time zone AS ended_at,
    NULL::bigint AS ended_by_file_id
   FROM delaytime.records;
COMMENT ON VIEW delaytime.record_versions IS 'Every version of every work order, current or not.';
COMMENT ON COLUMN delaytime.record_versions.id IS 'The order''s number in its plant. Null if the export has none.';
COMMENT ON COLUMN delaytime.record_versions.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.record_versions.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.record_versions.class IS 'The asset''s class, or empty.';
COMMENT ON COLUMN delaytime.record_versions.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.record_versions.type IS 'failure, inspection, pm, defect, replacement, installed, retired or meter.';
COMMENT ON COLUMN delaytime.record_versions."time" IS 'When it happened. Midnight UTC of the date when date_only is true.';
COMMENT ON COLUMN delaytime.record_versions.date_only IS 'True if the export gave a date and no time.';
COMMENT ON COLUMN delaytime.record_versions.defects_found IS 'What an inspection found. Null is not recorded, never zero.';
COMMENT ON COLUMN delaytime.record_versions.parent_id IS 'The order that this one follows up.';
COMMENT ON COLUMN delaytime.record_versions.downtime_hours IS 'Hours out of service.';
COMMENT ON COLUMN delaytime.record_versions.cost IS 'What the work cost.';
COMMENT ON COLUMN delaytime.record_versions.description IS 'The order''s text.';
COMMENT ON COLUMN delaytime.record_versions.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.record_versions.meter_hours IS 'The hour meter at that time.';
COMMENT ON COLUMN delaytime.record_versions.how_long_ago_days IS 'The engineer''s view of how long ago the defect could first have been noticed.';
COMMENT ON COLUMN delaytime.record_versions.how_much_longer_days IS 'The engineer''s view of how much longer the defect could have been left.';
COMMENT ON COLUMN delaytime.record_versions.file IS 'The file that first brought this version.';
COMMENT ON COLUMN delaytime.record_versions.line IS 'Its line in that file.';
COMMENT ON COLUMN delaytime.record_versions.file_id IS 'That file: see files.';
COMMENT ON COLUMN delaytime.record_versions.status IS 'current; corrected or withdrawn; or reread, when new settings made something else of its row.';
COMMENT ON COLUMN delaytime.record_versions.ended_at IS 'When this version stopped counting.';
COMMENT ON COLUMN delaytime.record_versions.ended_by_file_id IS 'The file whose load ended it: see files.';
CREATE TABLE delaytime_data.rejections (
    file_id bigint NOT NULL,
    line integer NOT NULL,
    origin bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    reason text NOT NULL,
    code text NOT NULL,
    text text NOT NULL
);
CREATE VIEW delaytime.rejected_rows AS
 SELECT f.name AS file,
    r.line,
    r.reason,
    NULLIF(r.code, ''::text) AS code,
    r.text,
    f.loaded_at AS rejected_at,
    r.file_id
   FROM (delaytime_data.rejections r
     JOIN delaytime_data.files f ON ((f.id = r.file_id)))
UNION ALL
 SELECT f.name AS file,
    NULL::integer AS line,
    f.refusal AS reason,
    NULL::text AS code,
    ''::text AS text,
    f.loaded_at AS rejected_at,
    f.id AS file_id
   FROM delaytime_data.files f
  WHERE ((f.refusal IS NOT NULL) AND (NOT (EXISTS ( SELECT
           FROM delaytime_data.files later
          WHERE ((later.path = f.path) AND (later.id > f.id))))));
COMMENT ON VIEW delaytime.rejected_rows IS 'Rows and files that could not be read and have not been mended since. Each is listed once, where it was last seen.';
COMMENT ON COLUMN delaytime.rejected_rows.file IS 'The file.';
COMMENT ON COLUMN delaytime.rejected_rows.line IS 'Where the row starts. Null when the whole file was refused.';
COMMENT ON COLUMN delaytime.rejected_rows.reason IS 'What is wrong, and what to do.';
COMMENT ON COLUMN delaytime.rejected_rows.code IS 'COLUMN=value, when the reason is that no rule covers this code.';
COMMENT ON COLUMN delaytime.rejected_rows.text IS 'The row as it stood in the file.';
COMMENT ON COLUMN delaytime.rejected_rows.rejected_at IS 'When the file was last read.';
COMMENT ON COLUMN delaytime.rejected_rows.file_id IS 'The file: see files.';
CREATE VIEW delaytime.repair_policies AS
 SELECT d.plant,
    d.asset,
    r.class,
    c.failure_type,
    c.action,
    c.failures,
    c.share,
    c.repair_cost,
    c.repair_hours,
    c.break_even_cost,
    c.scheme,
    c.cost_per_year,
    c.availability,
    c.mean_life_days
   FROM (delaytime_data.latest_details d
     JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component)),
    LATERAL json_to_recordset(d.repair_policy) c(failure_type text, action text, failures integer, share double precision, repair_cost double precision, repair_hours double precision, break_even_cost double precision, scheme text, cost_per_year double precision, availability double precision, mean_life_days double precision);
COMMENT ON VIEW delaytime.repair_policies IS 'Whether to repair or replace after each type of failure, from the latest complete run.';
COMMENT ON COLUMN delaytime.repair_policies.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.repair_policies.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.repair_policies.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.repair_policies.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.repair_policies.action IS 'repair or replace.';
COMMENT ON COLUMN delaytime.repair_policies.failures IS 'Failures of this type on record.';
COMMENT ON COLUMN delaytime.repair_policies.share IS 'Their share of the asset''s failures.';
COMMENT ON COLUMN delaytime.repair_policies.repair_cost IS 'The mean cost of one repair.';
COMMENT ON COLUMN delaytime.repair_policies.repair_hours IS 'The mean time that one repair takes.';
COMMENT ON COLUMN delaytime.repair_policies.break_even_cost IS 'The repair cost above which replacing is cheaper.';
COMMENT ON COLUMN delaytime.repair_policies.scheme IS 'The best inspection scheme, for the whole policy.';
COMMENT ON COLUMN delaytime.repair_policies.cost_per_year IS 'The yearly cost of the whole policy, with lost production.';
COMMENT ON COLUMN delaytime.repair_policies.availability IS 'The share of time in service under the whole policy.';
COMMENT ON COLUMN delaytime.repair_policies.mean_life_days IS 'The mean time between replacements. Null if there are none.';
CREATE VIEW delaytime.runs AS
 SELECT runs.id AS run_id,
    runs.status,
    runs.trigger,
    runs.slot,
    ("left"(NULLIF(runs.as_of, ''::text), 10))::date AS as_of,
    runs.queued_at,
    runs.started_at,
    runs.finished_at,
    runs.version,
    runs.settings,
    runs.inputs,
    runs.assets,
    runs.error
   FROM delaytime_data.runs;
COMMENT ON VIEW delaytime.runs IS 'Each run, and what it came from. Only a complete run has results in the other views.';
COMMENT ON COLUMN delaytime.runs.run_id IS 'Its number.';
COMMENT ON COLUMN delaytime.runs.status IS 'queued, running, complete or failed.';
COMMENT ON COLUMN delaytime.runs.trigger IS 'What started it: command, schedule or api.';
COMMENT ON COLUMN delaytime.runs.slot IS 'The scheduled time that it answers. No slot has two runs.';
COMMENT ON COLUMN delaytime.runs.as_of IS 'The date after which it hid records, if it did.';
COMMENT ON COLUMN delaytime.runs.queued_at IS 'When it was asked for.';
COMMENT ON COLUMN delaytime.runs.started_at IS 'When work began.';
COMMENT ON COLUMN delaytime.runs.finished_at IS 'When it was published, or failed.';
COMMENT ON COLUMN delaytime.runs.version IS 'The version of delaytime.';
COMMENT ON COLUMN delaytime.runs.settings IS 'The sources, defaults and overrides that it used. Never a secret.';
COMMENT ON COLUMN delaytime.runs.inputs IS 'The files that it found, each with its SHA-256. Records from files loaded earlier count too.';
COMMENT ON COLUMN delaytime.runs.assets IS 'The number of assets in it.';
COMMENT ON COLUMN delaytime.runs.error IS 'Why it failed.';
CREATE VIEW delaytime.search_orders AS
 SELECT d.plant,
    d.asset,
    r.class,
    c."position",
    c.unit,
    c.failures,
    c.share,
    c.failure_rate_per_day,
    c.inspection_hours,
    c.mean_search_hours,
    c.net_income_per_day,
    c.exact
   FROM (delaytime_data.latest_details d
     JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component)),
    LATERAL json_to_recordset(d.search_order) c("position" integer, unit text, failures integer, share double precision, failure_rate_per_day double precision, inspection_hours double precision, mean_search_hours double precision, net_income_per_day double precision, exact boolean);
COMMENT ON VIEW delaytime.search_orders IS 'The order in which to search a stopped asset for the unit that failed, from the latest complete run.';
COMMENT ON COLUMN delaytime.search_orders.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.search_orders.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.search_orders.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.search_orders."position" IS '1 for the unit to check first.';
COMMENT ON COLUMN delaytime.search_orders.unit IS 'The component.';
COMMENT ON COLUMN delaytime.search_orders.failures IS 'Its failures on record.';
COMMENT ON COLUMN delaytime.search_orders.share IS 'The chance that it is the cause of a stop.';
COMMENT ON COLUMN delaytime.search_orders.failure_rate_per_day IS 'Its failure rate.';
COMMENT ON COLUMN delaytime.search_orders.inspection_hours IS 'The time that it takes to check.';
COMMENT ON COLUMN delaytime.search_orders.mean_search_hours IS 'The mean time to find the cause, under the whole order.';
COMMENT ON COLUMN delaytime.search_orders.net_income_per_day IS 'The net income under the whole order.';
COMMENT ON COLUMN delaytime.search_orders.exact IS 'False if a better order may exist.';
CREATE TABLE delaytime_data.alert_memory (
    looking_back boolean NOT NULL,
    horizon timestamp with time zone NOT NULL,
    quiet_plants text[] NOT NULL
);
ALTER TABLE delaytime_data.alerts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.alerts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE delaytime_data.baselines (
    looking_back boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    stance jsonb NOT NULL
);
CREATE TABLE delaytime_data.batches (
    id bigint NOT NULL,
    run_id bigint NOT NULL,
    plant text NOT NULL,
    assets text[] NOT NULL,
    error text
);
ALTER TABLE delaytime_data.batches ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.batches_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.files ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.files_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE SEQUENCE delaytime_data.load_number
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE delaytime_data.migrations (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE delaytime_data.migrations ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME delaytime_data.migrations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.records ALTER COLUMN serial ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME delaytime_data.records_serial_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.runs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.runs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE delaytime_data.schedule (
    single boolean DEFAULT true NOT NULL,
    last_slot timestamp with time zone NOT NULL,
    CONSTRAINT schedule_single_check CHECK (single)
);
CREATE TABLE delaytime_queue.river_job (
    id bigint NOT NULL,
    state delaytime_queue.river_job_state DEFAULT 'available'::delaytime_queue.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::delaytime_queue.river_job_state, 'completed'::delaytime_queue.river_job_state, 'discarded'::delaytime_queue.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::delaytime_queue.river_job_state, 'completed'::delaytime_queue.river_job_state, 'discarded'::delaytime_queue.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);
CREATE SEQUENCE delaytime_queue.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE delaytime_queue.river_job_id_seq OWNED BY delaytime_queue.river_job.id;
CREATE UNLOGGED TABLE delaytime_queue.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);
CREATE TABLE delaytime_queue.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);
CREATE TABLE delaytime_queue.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);
CREATE SEQUENCE delaytime_queue.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE delaytime_queue.river_notification_id_seq OWNED BY delaytime_queue.river_notification.id;
CREATE TABLE delaytime_queue.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
ALTER TABLE ONLY delaytime_queue.river_job ALTER COLUMN id SET DEFAULT nextval('delaytime_queue.river_job_id_seq'::regclass);
ALTER TABLE ONLY delaytime_queue.river_notification ALTER COLUMN id SET DEFAULT nextval('delaytime_queue.river_notification_id_seq'::regclass);
INSERT INTO delaytime_data.alert_memory VALUES
	(false, '2022-03-05 12:41:30+00', '{default,simulated}');
INSERT INTO delaytime_data.alerts OVERRIDING SYSTEM VALUE VALUES
	(1, 'msg_JG25IC5FC2QJIB6ZSKVRNI2MZ7', 'summary', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'Intervals to shorten: 2. To lengthen: 0. To keep: 1. Without advice: 1. The changes should save about 24,000 a year. Start with: P-002 (simulated) every 8 days; P-001 (simulated) every 11 days. There are no recent records from: default. From now on you will hear only of what changes.'),
	(2, 'msg_T76A5VB4UD3NGSKSP54D4O7OYI', 'feed_quiet', 'simulated', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'The plant''s newest record is from 2022-03-05, so its advice is going stale. Check that its export still arrives, and that its rows are not being rejected.');
INSERT INTO delaytime_data.assets VALUES
	('simulated', 'P-002', '{"asset": "P-002", "class": "pump", "plant": "simulated", "retired": null, "in_service": "2019-12-01", "defect_cost": null, "failure_cost": 4000, "inspection_cost": null, "operating_pattern": "", "planned_interval_days": 60}', 5);
INSERT INTO delaytime_data.baselines VALUES
	(false, 'simulated', 'P-001', '', '{"best": {"low": 7.368044331132307, "high": 14.914328399954499, "value": 9.264761598410239}, "duty": 1, "rate": {"low": 0.039986858353160855, "high": 0.07503543701675475, "value": 0.05571489761734857}, "delay": {"low": 13.815962592661965, "high": 136.50135544347546, "value": 27.33170697089504}, "model": "system", "amounts": {"defect": 150, "failure": 2500, "inspection": 200}, "detection": {"low": 0.34948518579871835, "high": 1, "value": 0.8778610883191179}, "objective": "cost"}'),
	(false, 'simulated', 'P-002', '', '{"best": {"low": 6.305533185991928, "high": 13.235630419117756, "value": 8.159720980004861}, "duty": 1, "rate": {"low": 0.02901888193307603, "high": 0.05881591357810332, "value": 0.04229759679429279}, "delay": {"low": 13.815962592661965, "high": 136.50135544347546, "value": 27.33170697089504}, "model": "system", "amounts": {"defect": 150, "failure": 4000, "inspection": 200}, "detection": {"low": 0.34948518579871835, "high": 1, "value": 0.8778610883191179}, "objective": "cost"}'),
	(false, 'simulated', 'S-001', 'seal', '{"best": {"low": 28.524819585903984}, "duty": 1, "delay": {"low": 9.899951792404268, "value": 165.088351796595}, "model": "component", "onset": {"high": 304.61926116787924, "value": 7.163577061690343}, "amounts": {"defect": 150, "failure": 2500, "inspection": 200}, "detection": {"low": 0.09793686317171935, "high": 1, "value": 0.25005890364615535}, "objective": "cost"}');
INSERT INTO delaytime_data.details VALUES
	(2, 'default', 'F-001', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-001', '', '{2.446842293138806,2.9362107517665677,3.5234529021198804,4.228143482543856,5.073772179052629,6.088526614863152,7.306231937835782,8.76747832540294,10.520973990483528,12.62516878858023,15.150202546296283,18.180243055555525,21.816291666666636,26.17954999999997,31.415459999999946,37.69855199999994,45.23826239999995,54.28591487999991,65.1430978559999,78.17171742719991}', '{36045.17901245927,31477.855077729288,27828.13072597611,24973.813441750706,22816.96901598074,21279.410903066637,20298.51269028931,19823.23288335942,19810.306353167645,20220.63259417762,21015.969157954853,22156.144571305562,23597.08959134446,25289.90292493797,27180.82912483551,29211.539801201343,31319.635731550672,33441.093877670435,35515.98346952684,37494.968672480056}', '{32575.08518086046,27725.980038542148,23801.2061645046,20618.076084338212,18068.81390816468,16130.012027213206,14936.474077207899,14006.239148859493,13547.019603139413,13653.47016633731,14205.819211776461,15090.370635160087,16014.590042329419,17093.231085965785,18691.36791909616,20200.71154130384,21717.083865941448,23385.058614243466,25234.579751454752,26925.406064870862}', '{46307.03140961783,41605.3225787812,37772.96789607995,34676.94857044153,32207.743293229898,30275.457689253755,28806.56335918607,28440.868032569095,27710.68261325723,28017.02397972759,28473.5399400018,30256.536429154985,31841.372443218926,34051.507532819254,36567.628254240604,39129.118585557546,41407.13985941401,43675.95090923774,46332.98737304686,48938.96358179538}', '[{"onset_family":"","delay_family":"exponential","zero_delay":false,"log_likelihood":-227.32925033081352,"aic":462.65850066162704,"chosen":true,"note":""},{"onset_family":"","delay_family":"exponential","zero_delay":true,"log_likelihood":-227.13366302732663,"aic":464.26732605465327,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":false,"log_likelihood":-227.32392942753978,"aic":464.64785885507956,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":true,"log_likelihood":-226.9804422523735,"aic":465.960884504747,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":false,"log_likelihood":-227.44716907136,"aic":464.89433814272,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":true,"log_likelihood":-227.15490201246996,"aic":466.3098040249399,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":false,"log_likelihood":-227.31425795366522,"aic":464.62851590733044,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":true,"log_likelihood":-227.02903426791715,"aic":466.0580685358343,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":2,"observed":1,"expected":0.5184371201649439,"exposed_days":78},{"from_days":2,"to_days":5,"observed":2,"expected":1.2129334736874928,"exposed_days":117},{"from_days":5,"to_days":9,"observed":2,"expected":2.357939437287017,"exposed_days":156},{"from_days":9,"to_days":14,"observed":6,"expected":3.99966009259701,"exposed_days":195},{"from_days":14,"to_days":19,"observed":1,"expected":4.265457858518296,"exposed_days":166.70046296296294},{"from_days":19,"to_days":41.153078703703706,"observed":3,"expected":1.9875340268255823,"exposed_days":64.03127314814829}]', NULL, NULL, NULL, '\x1f8b08000000000004ff94585d6e1ce911bb4b3f0b1f583fac1f5d250816135b4e04c8f64292b3700cdf3da8f1461eab5bc82c0cf86dd46c168b64f5b7edf4f1f3974fcf4fdbedb7edfed3d3ef77ef9eef3f7fda6e15b8d9dedf7db87bf7bcdd0a71b37d38dd3f7c79bcdb6e95c0f79bedfd97e7afdbaddc6cef1f4f7f3c6db77ffbb69d1e1fefff7d7af8edf1f47cb7dd6221cc0a1eae906457dc6cefef1e4e5fb7db6fdb87d3c7fb87afdbedf6f0f99f9f3e3f7e3c3d6c37dbd3bbd3c3dd762bbe404a9714d33be5667bfad7e9f7bbed56163a956421caab3d07c9ddf3ff606355796b4825cc08cfef3707b8a86eaed008f5f69a377d38fd5f582aab1ccaf9afdde7774f3f606195944859203cc2c35fc38aee0a062dbbe6d987b082865225b33c3dec5a5cbd24cb0bc68c10d59b9fb8021af46caf500babd7b8d8a5d52202559af31017ada223bc0c41875e894b6a1924e8ee69ddc17801264b5a8d48651a8df21a574674235c6056813ac415256584462a4bfa5abea4560595de1eee9176014b3dcbd5445a52903bbe0a21962408196487b846bb230334c0b0bc922ff525e8ae0e936c522f708db824ba44e816dce92bdd5da82574756b3fc4951a1ae12a919908b91297d922cc3b83a8b6f4175c580d7ae6cca92da476b822cd34559d69de7c435fa1c99050a607b3afc5d52bd8518dec88aa9f7ccd3ef6001288b5f881ee2569914e6b2fe6b14d384a0ac5ac118bc495b81ccb22996a5e149afe4258ba78a52a4caab45f0b3f0c2e392a6c41c8313066a23be1a0f8ecd795c8b4174531af1368e42f1b69daa2a6c9f64adf01635988ce13ad23d30e15e63fbca6bada53ae3556cb6555e542b6802a2f029365e2e9d6151e15293b8179b7662647d806d61b0aaba65b25cbb34b8d571266b58c9af390b631c80b64ce6c7631451bb5730aefa6182b3171f586f23de7f73d6154da762d618c95252eda6705db2fb042d5e025d66c96bd169817495859176890c339063233c5ad4523fb2f384579bb15ca3bb2f9421756e579194b8690b3f9fce7eef1f36f1f1e4fef7e540e2c95a24b0a43442c5e23cfd4312ff76c86c7b10209585751052599d7326ab12ca323e119a80be4b210f00a33170b75bdd903878f554c6a549bc73ecd50aed50a4aa3f046faebc4518b8cfb471d22ffe3eefe1f5f1e2eab52ad4aaa320b74f19f8ccb82b89a24992280e86b3e273b61380706e9c7194bc9b02c8b76d2e2707176a894cb2dcddd4136a25e74205309c6ed354cb56a37e4d6291bd243b7827d2c4f376131109e597e28cf3da85e5a704546224d87e13ffb9b2e9bb187d3bc27b05e539562de21295d0ae5f1d2d0a4cca4d39d8aeb983259662d36095a5aec5fa942aa48d3ba93d87195955a21995a0d9b011f74dd8854482421405ec995d92aa8a20967c2ea5257e6e1448d72d2c99df34d2007213a5ac6f104e9d4496890e6727c19ec2668b94aaac0a8e2d4d10b59957ace9a31b321ba137b1aa78172122c19c7c52d8146e7c47653c756f7f7ca1e55ac295e1d14669c4dfc4f59c9026d4c8d0166ed5455a163c6393b027d435483b62c07b3f87197dc41725d391b64352934e5fd82a9348a9b51ac4d6a7faab03a9b9d8d41e6c7369b651ec439da0a87fd638f0a6bfe24dcbd633ceb0514d6540f11986b2bcaf75287777887a57628de48f9148b086655c1e24a545c4d18677d139597e50340ab994dc91dc3786d0bd1f0022621a7661e9735b7447a17d54b430edbed8e2be6cad990f12bb6302e27589e32ac17d305bd8b789a8e01f9dcb9ecb7dcaaaca35ab5dae26c865768dd6b85a5b5b988257f728575eed3cd69cce9cddd02b252d90a619a991e2fa0479d5f2d612d85ebb88a31765a41ba116afda22b5942c97347cb9e24dbe96a104dae7523b5fb8d0cecca199eb1957d7c071c4db0a37428369f7f2fa8b022b23b22a3130dd9f585f06e9f930ba9aefd86ae5a9d159c8d70d73e3c4f76b04ca647651a51d2f2cb91391e99e12932df382c0e9a8e40241a2a2aae11fb33a1a2a21821519893e138bf85f3e66ad601d67563f65cc199812811dad3455e8c56bbe9e7af135522471d4d0a1296a3be1078f0f5329774d67ca860346ceae7419af247b33568c9958cb356751bc45c323278a984b920269c1d88e6dc25bb560c6f55991c909a1ce99d88a3199002a4b425eafbdfbfff370000ffffd30554f0d9130000'),
	(2, 'simulated', 'P-002', '', '{2.039035244282339,2.4468422931388063,2.936210751766568,3.523452902119881,4.2281434825438575,5.073772179052629,6.088526614863154,7.306231937835784,8.767478325402942,10.520973990483528,12.62516878858023,15.150202546296283,18.180243055555536,21.81629166666664,26.179549999999978,31.415459999999964,37.69855199999995,45.238262399999954,54.28591487999991,65.1430978559999,78.17171742719991,93.80606091263984,112.56727309516783,135.08072771420143,162.09687325704164,194.51624790845,233.41949749014006}', '{41577.08986359259,36021.45377452929,31552.660566929622,28022.709073896283,25313.237480796546,23330.4299353857,22000.34630074698,21264.500321987005,21075.574421177265,21393.23544863381,22180.105625825177,23398.03652157965,25004.963006198734,26952.717882501453,29186.084885423512,31642.947701079127,34254.785746844675,36947.41142850598,39644.08463412274,42272.669379366285,44773.777173492665,47104.8946045118,49239.67512566919,51165.37701317668,52880.36137974642,54391.38208198508,55710.810389262304}', '{37883.526180628774,32023.897761567445,27201.855811912974,23266.61541674792,20099.474352987007,17609.792602193724,15805.375665775991,14741.701613770434,14004.933501723004,13749.35934878407,14111.616855691485,15001.735732573812,16353.743210116212,17586.44046918392,19115.753806927325,20895.645798075493,22784.56443441561,24912.546741682592,27145.69502650184,28654.72599956636,30636.491466566495,32687.3878181456,34374.924412471206,35479.74077729316,36425.2624835411,37470.84418943424,38700.8921052466}', '{54414.80908913788,48740.83963268941,44105.96869103983,40350.2191462382,37341.83972540273,34972.68914342865,33154.35794667455,31925.487958412556,31247.690356891806,31451.002426802646,31411.981678511715,32616.18877302888,35019.49634687683,37741.69862544794,40230.89087608316,43182.70507949448,46144.829867313325,49028.45428973723,52578.88249236715,56181.82477766339,59694.3275477423,62954.038300013104,65841.0039002831,68337.82063176688,70459.14530663504,72241.49702463498,73730.79336385625}', '[{"onset_family":"","delay_family":"exponential","zero_delay":false,"log_likelihood":-227.32925033081352,"aic":462.65850066162704,"chosen":true,"note":""},{"onset_family":"","delay_family":"exponential","zero_delay":true,"log_likelihood":-227.13366302732663,"aic":464.26732605465327,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":false,"log_likelihood":-227.32392942753978,"aic":464.64785885507956,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":true,"log_likelihood":-226.9804422523735,"aic":465.960884504747,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":false,"log_likelihood":-227.44716907136,"aic":464.89433814272,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":true,"log_likelihood":-227.15490201246996,"aic":466.3098040249399,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":false,"log_likelihood":-227.31425795366522,"aic":464.62851590733044,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":true,"log_likelihood":-227.02903426791715,"aic":466.0580685358343,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":6,"observed":0,"expected":0.8187679680183376,"exposed_days":90},{"from_days":6,"to_days":14,"observed":2,"expected":1.8674235907619334,"exposed_days":120},{"from_days":14,"to_days":25,"observed":2,"expected":3.689372359183973,"exposed_days":165},{"from_days":25,"to_days":40,"observed":6,"expected":6.086882575369064,"exposed_days":210.3509837962962},{"from_days":40,"to_days":57,"observed":9,"expected":6.13407188687893,"exposed_days":180.5649421296295},{"from_days":57,"to_days":71.88340277777777,"observed":1,"expected":2.2129316396507814,"exposed_days":59.61289351851869}]', NULL, NULL, NULL, '\x1f8b08000000000004ff8c98ef6a5cd911c4dfe57e1687aeeeaefea357096199d8e344a0b51749cee218bf7b68ad238d75afc820d01781e6377daaabea9cefdbe9f72f5f3f3f3d6eb7dfb7bbcf8f7f9c3f3cdd7df9bcddaac8cdf6f1fce9fce169bb05e566fb74babbfffa70de6e5d447edc6c1fbf3e7ddb6e71b37d7c38fdf9b8ddfeedfb767a78b8fbf7e9feb787d3d379bb95259ed5e26e6a9af0e6cdf6f17c7ffab6dd7edf3e9d7ebfbbffb6dd6ef75ffef9f9cbc3efa7fbed667bfc70ba3f6fb7f02524ba504cefc4cdf6f8afd31fe7ed164b3a95644994577b0ec9f9e97fd8b2aabc3550296614cf1f37075c56ed11dacd52d70a9fef7a7ffabf608a552ecaf9d5ee5e37dbe35f60b20a059485844778f85bb0e8ae60d0b2cbcdf5108c62ae92521a59521dd782f5429697183302aa1760211af46caf500babb760ecd26a00a24a731e82b948b8b634a488b26b27865a2608ba7b5a77305ec8b0d06a9454a6d188b76019d12de110b30aa94330aa69235c842d917de5c050ab824a6f0ff748bbc052cf7235a09190dc0dac2460490a054376c8e570c9a6666a7623afe4525f90eeea3064937ac135f2427401740bee1496ee0e6a81ae6eed875c8c4e46a57688bb5e8965b6469a9d41a9b6f4172c592df4cc39a6b640edb022cd34559d69de7c475f0666485870649ad70adf7a053baa253ba2ea755eb3913d441058c30f848fa4453aadbd98c756a19d61f462bb113242b9cac35c964532d5bc089afe32b27478a5aa18aab4df2a3f4c1c39326c48e098cc5ddc63cc08d0145ebb92da8b5029a587b4e42f2b39cba4a6c9f64adf81b12ca02e847564daa1c4cc5add62cc35dbfb5ae95b2eab2a07d9102a5e348665f074eb0a8f8ac44e63dead99498d7013d63b22635423988e42f35aafb05a46cdf98cb6b1c80b306736bb98d096da59857713c64a99cc7a47fb16feecbf5921b0bc7627192b0b0eed67098f25ff0c232c0f55132f58b359f656605e24c5caba8426383c470fe15805c5a0ccabcfd15679bb959477e4a4fe4f2e5995cfdb58988148e066fbcff9e1cb6f9f1e4e1ffeea1db21445478201c0e22d79a6862bdcb3191eef28300d6921ed1493ae6b5d2e966574a47886d405399684788599c342c73777e0b39085898d6af3d8c799946bb50ad152725c003c65fede4294bce3367f9eeffef1f5feb22fd5aaa42ab3840ee7854005ae8624131081be9d6719454c9e1383f4e390b502e930cb0ceb385c9c1d9572b9a5b9bb70b2f9b52c613a812643c354ab7687dc6a158d9e71abb08fe5d9d241843541f1c3c4d843f5d292e9589192a6f54aa5cbe6d8c369de13596f479530ef40a24b4579bc34d634daf8848b461f9af28ecab0cc1a36215a5a1cc5fedc999995a4024deb4eca6e5859a915c8d4ead9d4c361114815675045baaec4b255a22a4d71a6585d0acb3c9c52239d7472677d13c941813660f2ce114a23154683868e83edb3753fac5c852a615431bc2eab5ba9e7ec19335ba03bb5a7713a2827c292715cdde840b293086a1dfbf19e2ad654af512433da5e758525b4713586306b27ab0a1d37ce5912d16355b9aaa4bbcd0a678c315d3128d795b34256134315739b7851551ae16613e486da5f57589dcdce9621f3639f0d849888a8cb74061ef9ec6e522e6bfea7b87bc7b8d68b5bc96a4cef9e4b50ab94efb52edee11d36fd55e59d9837130f16d8a1d68779baa7e26a8a516848a9bc6c1f22d26a665374c732de1a43b478c9dc3e304df3b8ae995a4e26297b0ce430937654cc95d4ee712c3618f132acb98a265832ddd521bd0b799a52852e5467bfe357eeacf1ab2e29b8db7547582b2cadcd014bbece4ad673a56e164ad29bbb0d64a5b255c034333dde402380c89a4e2f32b7d92be41e63edb41274cb1cfcc5a840e4734bcb2672f67efbe5d56088488b6e49ed3e4e4167251d530eb2c5aff350e6ea288d6a359f9f172a5911d91d91d1292dd83586f06e17f38172ed777415d0d6e9bd2e9281eb96d0304d2ad32885c62ff7cc31c90c4f601e3a2c0e4a1a04881685c2e7b37717858a8a6204a2642e0d87a1e491e1361516ad2d870573b7129e2ba8c68652423b5efd036b9e745c822e55801e9197202c477d81b189b7cb5ce8ac79ab60b4d814d0c30724316df39cc7b00e5cb736ac55dd26304746c65cd97e1ab2acb9462092f3d2321de2805dbc554126519325bdf3c76886a04450da88faf1f71fff0d0000ffff16766730e3130000'),
	(2, 'simulated', 'S-001', 'seal', '{12.839184645488631,15.407021574586363,18.48842588950363,22.186111067404354,26.623333280885234,31.947999937062274,38.33759992447472,46.00511990936968,55.20614389124358,66.24737266949231,79.4968472033908,95.3962166440689,114.4754599728827,137.37055196745928,164.84466236095105,197.8135948331413,237.37631379976963,284.85157655972336,341.8218918716682,410.18627024600187,492.22352429520197,590.6682291542426,708.8018749850912,850.5622499821089,1020.674699978531,1224.8096399742376,1469.7715679690841}', '{8575.416181011504,7838.170380672545,7269.329097654818,6839.679756850218,6524.303888060962,6301.1492529293855,6151.800700121217,6059.596258238188,6011.173118708395,5993.8267249908595,5997.457712637299,6013.543044800894,6035.471601472834,6057.6592450847065,6076.252622947134,6088.305782914831,6092.094487301245,6087.72692603837,6076.800158683893,6061.42436713387,6043.777279705979,6025.723047674506,6008.69314902567,5992.91062510352,5978.953583685617,5966.684659107787,5956.259208973207}', '{6587.986957996311,5730.760721412551,5032.002671652048,4469.096865680209,4019.2994873709786,3663.499465145173,3385.395141404069,3171.0945962520964,3009.200243810013,2889.4170415311355,2805.0025499032677,2744.755031944384,2703.9394493675063,2676.7550165456564,2658.7542988757114,2645.8697847195504,2662.2442152431195,2707.1070421379823,2743.664881831579,2771.504632796586,2790.006012775591,2801.3009513830602,2806.8627601263343,2809.1226139601827,2809.5015439815907,2808.9586769180446,2807.8303853980956}', '{11800.976248672232,11113.809399318206,10646.985339023313,10293.003464669317,9901.311931250902,9565.309855724332,9487.490087439277,9550.532411964588,9629.361083670503,9576.210941417867,9519.501808450317,9619.808240961434,9731.725262746777,9834.627724587941,9921.047879620659,9989.035243575332,10037.197291345807,10067.32207204069,10084.044469121316,10091.58826305605,10094.462304097518,10095.341412135429,10095.527303498488,10095.556296506798,10095.559316934408,10095.559465630475,10095.55947289308}', '[{"onset_family":"weibull","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.932355422127955,"aic":131.8647108442559,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.93307674192689,"aic":129.8661534838538,"chosen":false,"note":""},{"onset_family":"lognormal","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.82068167769556,"aic":131.64136335539112,"chosen":false,"note":""},{"onset_family":"gamma","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.926098205097155,"aic":131.85219641019432,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"exponential","zero_delay":false,"log_likelihood":-61.06737838516909,"aic":128.13475677033819,"chosen":true,"note":""},{"onset_family":"exponential","delay_family":"exponential","zero_delay":true,"log_likelihood":-61.186906444320734,"aic":130.37381288864145,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"weibull","zero_delay":true,"log_likelihood":-60.93307674192689,"aic":131.8661534838538,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"lognormal","zero_delay":false,"log_likelihood":-60.84295144603565,"aic":129.68590289207128,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"lognormal","zero_delay":true,"log_likelihood":-60.84296443177576,"aic":131.6859288635515,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"gamma","zero_delay":false,"log_likelihood":-60.979417605528084,"aic":129.95883521105617,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"gamma","zero_delay":true,"log_likelihood":-60.979527223492695,"aic":131.9590544469854,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":5.483574074074074,"observed":0,"expected":0.6426197218956583,"exposed_days":164.50722222222217},{"from_days":5.483574074074074,"to_days":13.708935185185183,"observed":1,"expected":1.2200313703612164,"exposed_days":242.50171296296276},{"from_days":13.708935185185183,"to_days":24.67608333333333,"observed":3,"expected":1.575671667107081,"exposed_days":284.82783564814815},{"from_days":24.67608333333333,"to_days":38.38501851851851,"observed":2,"expected":1.8412657451823424,"exposed_days":324.86607407407365},{"from_days":38.38501851851851,"to_days":54.83574074074073,"observed":1,"expected":2.0511070448074396,"exposed_days":360.4321319444451},{"from_days":54.83574074074073,"to_days":70.94781250000003,"observed":1,"expected":0.6623592313869245,"exposed_days":116.39384259259259}]', '[{"policy":"periodic","position":1,"task":"inspect","age_days":226.5558101851853,"due":"2022-04-16","expected_profit":null},{"policy":"periodic","position":2,"task":"inspect","age_days":281.391550925926,"due":"2022-06-10","expected_profit":null},{"policy":"periodic","position":3,"task":"inspect","age_days":336.22729166666676,"due":"2022-08-04","expected_profit":null},{"policy":"periodic","position":4,"task":"inspect","age_days":391.0630324074075,"due":"2022-09-28","expected_profit":null},{"policy":"periodic","position":5,"task":"inspect","age_days":445.8987731481482,"due":"2022-11-22","expected_profit":null},{"policy":"periodic","position":6,"task":"inspect","age_days":500.73451388888896,"due":"2023-01-16","expected_profit":null},{"policy":"periodic","position":7,"task":"inspect","age_days":555.5702546296297,"due":"2023-03-11","expected_profit":null},{"policy":"periodic","position":8,"task":"inspect","age_days":610.4059953703704,"due":"2023-05-05","expected_profit":null},{"policy":"periodic","position":9,"task":"inspect","age_days":665.2417361111111,"due":"2023-06-29","expected_profit":null},{"policy":"periodic","position":10,"task":"inspect","age_days":720.0774768518518,"due":"2023-08-23","expected_profit":null},{"policy":"periodic","position":11,"task":"inspect","age_days":774.9132175925924,"due":"2023-10-17","expected_profit":null},{"policy":"periodic","position":12,"task":"inspect","age_days":829.7489583333331,"due":"2023-12-11","expected_profit":null}]', NULL, NULL, '\x1f8b08000000000004ff9459db6e1cd90dfc977e160eaa78a77e250802652d670d68ed852f586c0cff7bc0195bd3f28ce0ce93ded8aac3aa6291f3757bf8e3c397f79f3f6df75fb777ef3ffdf9f8dbe7771fde6ff702dc6d6f1edf3efef679bba7e36e7bfbf0eee9cbc7c7ed5e1cf876b7bdf9f2f9efed9e77db9b8f0f7f7ddaeefff175fbf0fed3e3e7edfeebf6f6e18f774f7f6ff7db5f8feffefde5e969bbdb3efdf6f0f4b8dd5b2dcf2acd84b1aaf36efbf4fbc39f8fdb3d5694816a15b08609bfdd6d6f1e9f1efedeeebf6e6f5fad28b65458aa2e99226275b77dfafd54924b90b46698aba658cefffdf8f90748acb4f4a2b2e91a19f5edee100a52175288a634dc18cfdfc46a6ab844a4290de8d3379f1e7e01437da58665c1d3b4fa8202ab44d49d9dcd2ed773c51d8a28552306a4b4671c44d1baca3d5d3b8cfa1283b14352c435435b8e61f05eaace5015cb6e177b7e16aea4985354b583543f95dc81b04e353386a8b3e4280897e5629e9aca8ab0fd27a9004d5bba837e1044d6d2e9040ace54e80e836637a3a545badaf4670c6e2aded3a852b73a4aa7a895264247168bb517455a2051e51695aa75fae42fd9448d55a94e95ec2ae39e4e09835b28ddd121e792bb4e4432bc2b340565d207e9e4b690ea352f676ee2cf0f87d5418599b554aaf999c1bf4451b59c094a4517ace5b9229798eb10068a6c51bddbfefbf8f1c3bfde7e7cf8ee6058a259659614b02172dd2e4a4ab686441592078112b6aaad8bc3e4625cd4cf65181d766558b5e5d9717e46faf4e13fef3f7cfce3e169bbfb618cd4d5de2c71040d521722635569464b214d23cb4e24d875ac5d205e091717841f06a24b512e6d06b6eebec98580c38b504fc2e2f4cd23406ac5140b09a7276d2f206ab5d0adc61febaa215515d086b9d0d30eebc7979d8c0c9a592efb7e80da0861ba88b3cfb6730086ea120bcfcc4048aa5d8a62b549bab5b97a66dd20969764a5215aedf854412c5aa7b941e988170a52c0e9e375cd1f93ec000e912570a75a69a9675f78c5e5eea068262d0ab8ea87554836d3b51a526e4789d5b98c464d4d16e4a52ba3232510594d9d697563ccdf5088d4a276e8f8f2e83af64842198a34d0528a570a29776f092bed69de411c8dd173b64a64a09bcf06849551931dda0878fb6162d157a598512bd8095c60c852eb4e7523dc5d3a4ea2db09bd84296c586a74c5e12159abca851855d64ee658132ab2106dda5a7dd8afbc166c1e25a1947ea18e701943511ff66bdcb266a9b2b1e7f488f2be629ea72518e8d01e11dd6ed80d96642e6825d440c9f0dab7cce8e91534090fdcc6fad7cf9195b9c41b2a142182713134ac6c787588b850f29a7731539da055e498fa611cc6c586ba36cd68599717e6ca19cbd5121a4cc899ed3f9bc115108d8967c149ac3e0d787e1a0ef132ab53c75be2aa1d12e6e501abb2b68cff0347afc812136d9b887791d00054249d04e161b7257405c37249344c15edc3a1173699ed4ac238f94daf80a4baaad2d80ec700bd15f86ff0ca62c185612d70b597deecd1105877b3603ca9f697ed885c14882a22851afb74c32a00621121ecbaf2811cf4ece450a0f0cac0bf05c3cfed80b2405cd4c145af4e33952c6b1eed46605546829a2999860b4fb1a2e7430101009b24b9bd58bfc22a858a96b4a1de617568accc62a84ff42fdf53996ea2b0320f07e4a8cad90b825632b321f982a8144436caa0ea76de2476b6acc2acb6095fa99859709055a24be6f15272c6baf2e22d5cd16474a74545bc3227afd4c1e229f87a2a51e62f0cb0d8dee9250817c93e1175872344b3bd3cbb85f5dafe729b56ca8495672a55fad95a861e69666300597d7eba5f6ac363911149c48405be703f2a1219a639a66c7d63be2008e8784e45b7e5d9217748673f8900106e9a3cce3cb1d546b6a0dd25d22feec32592a6165d5d6cd441ea3557a7905ec9a2bed89a0dc1ac59f09d30e12dac6a52ae9c7887fa41943d56af30710b0fce443cac32023384c28266eabe3bad607517a9a13e5293bc6dde37a8d2cbbc6a66904c6eb0cbfb61b590849b9c6cef7b18d92119f7264b0305f3d716b61b1ff55c565269aca476ef37ec929e70ac9a84b8de76ef1b358965a9a29ee219a8176b87595415da540b995773a87a82573793ae19c7f9a7b6c02475daeee62f52b089453b2b6afa7c1c8ad662641b5a0b56bb218d1521566835f14cb93e3e4d27c443d9e211fe4a24bdf17e3a5bdb041c97a60a7ae719a3590db854ce01e02cdf9f5de3464d72b5cdc21a26d1139c9e8b725598427416f772cb73a35fb04b235bd1f327271e1e7471c59a412e56848b312e6315abd364b60e1f6fc83aac1389552673fa912ccaee28c4e5253a99b0a4137d75c01125442922a5169c0bcf4124ad8be95e95214ef8a5275c2653d786282a8533a50ff4446a55445775eb0c32c8ae27a3c882d62c34703f17ddf5a444516138ddaa2a8f7b97faf2306b8f138f2ed37c0eb4331ced746591f87e4d3900c47c04ef16088381dc932be7ce20d028c9b935ff3c5a55c8f40e7147d366b53bd8938a95d5dd236963ee4e795ccc59e79a4a0bc899d10790882c2fca84e496d364d8b5043da3a24e974346de983834f3413316a415a3f99f729d6a86b7294f09ef78d7640e5239d1a45da52e3ae2a228e75e27165efddd870e60755fd02032e6eed4b9671fdc38b18d1ed6368bc4d51191dd4e47b5d8dcf571d5584e0ed0404a573a5ebb91dc302bc72252857332ecb8680da79f02ac5ccb3adc5ec97e374a92be10c6f0196a94bcbce05cad6c8efa89a02627335fa30d499a575a18e7e87145e39ab3a64a403b2dfcdb3fbffd2f0000ffff67562807441a0000');
INSERT INTO delaytime_data.earlier_records VALUES
	(2, 0, 6504767576065230781, -7045116942059433789, 1, '2020-01-17 11:11:20+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, false, false, 'simulated', 'P-001-1', 'P-001', 'pump', '', 'failure', '', '', '', 'corrected', 3, '2026-12-19 20:09:10.076793+00'),
	(4, 0, -8253517662704439021, -8839692982713222033, 1, '2020-02-10 14:03:43+00', NULL, NULL, NULL, NULL, NULL, 4, 0, false, false, 'simulated', 'P-001-3', 'P-001', 'pump', '', 'inspection', '', '', '', 'withdrawn', 3, '2026-12-19 20:09:10.076793+00');
INSERT INTO delaytime_data.files OVERRIDING SYSTEM VALUE VALUES
	(1, '/plant/inbox/1-pumps.csv', 'inbox/1-pumps.csv', '/plant/inbox/*.csv', '655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac', 5743, '2023-01-01 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 1, '2026-12-19 20:09:09.995781+00', NULL, '{"new": 90, "read": 90, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[2,92)}'),
	(2, '/plant/inbox/2-seals.csv', 'inbox/2-seals.csv', '/plant/inbox/*.csv', '1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97', 2112, '2023-01-02 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 2, '2026-12-19 20:09:10.060121+00', NULL, '{"new": 30, "read": 30, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[93,123)}'),
	(3, '/plant/inbox/3-corrections.csv', 'inbox/3-corrections.csv', '/plant/inbox/*-corrections.csv', 'eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c', 488, '2023-01-03 00:00:00+00', '1-bf9449981adc1d886435f809', false, 3, '2026-12-19 20:09:10.076793+00', NULL, '{"new": 1, "read": 4, "changed": 1, "ignored": 1, "outdated": 0, "rejected": 1, "warnings": null, "unchanged": 0, "withdrawn": 1, "registered": 0, "why_ignored": [{"rows": 1, "reason": "rule 1: description is Cancelled"}]}', '{[2,3),[4,5),[124,125)}'),
	(4, '/plant/inbox/4-fan.csv', 'inbox/4-fan.csv', '/plant/inbox/*.csv', '784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5', 51, '2023-01-04 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 4, '2026-12-19 20:09:10.116388+00', NULL, '{"new": 1, "read": 1, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[126,127)}'),
	(5, '/plant/inbox/register.csv', 'inbox/register.csv', '/plant/inbox/register.csv', 'fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db', 104, '2023-01-05 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 5, '2026-12-19 20:09:10.137867+00', NULL, '{"new": 0, "read": 1, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 1}', '{}');
INSERT INTO delaytime_data.messages VALUES
	('msg_JG25IC5FC2QJIB6ZSKVRNI2MZ7', 1, '2021-12-31', '2026-12-19 20:09:10.399481+00'),
	('msg_T76A5VB4UD3NGSKSP54D4O7OYI', 2, NULL, '2026-12-19 20:09:10.700565+00');
INSERT INTO delaytime_data.migrations VALUES
	(1, 0, true, '2026-12-19 20:09:09.73592'),
	(2, 1, true, '2026-12-19 20:09:09.740373'),
	(3, 2, true, '2026-12-19 20:09:09.762674'),
	(4, 3, true, '2026-12-19 20:09:09.787646');
INSERT INTO delaytime_data.recommendations VALUES
	(1, 'default', 'F-001', '', 'fan', 'system', 'cost', 'no_advice', 'No inspection or PM is on record in the period used, and failures alone say nothing of the delay. Record each inspection, with what it finds.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 1, 0, NULL, '2021-03-01 12:00:00+00', '2021-03-02 00:00:00+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'P-001', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 11 days instead of every 19 days: the failures avoided outweigh the extra inspections by about 3,100 a year (95% likely to be better).', 19.19267939814813, 11, 3103.3476202685406, 0.9591439688715954, 9.544731063104516, 7.368044331132307, 14.914328399954499, 0.05571489761734857, 0.039986858353160855, 0.07503543701675475, NULL, NULL, NULL, 27.33170697089504, 13.815962592661965, 136.50135544347546, 0.8778610883191179, 0.34948518579871835, 1, NULL, 'exponential', '{"delay": {"scale": 27.33170697089504, "family": "exponential"}, "detection": 0.8778610883191179, "arrival_rate": 0.05571489761734857}', -106.51819778048085, 2, 14, 36, 25, '2020-01-18 19:07:48+00', '2021-12-22 18:05:30+00', '{"Its hour meter is not used: the readings cover under four weeks."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'P-002', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 8 days instead of every 56 days: the failures avoided outweigh the extra inspections by about 21,000 a year (99% likely to be better).', 56.21388310185176, 8, 20636.967371885847, 0.9980544747081712, 8.398318534008782, 6.305533185991928, 13.235630419117756, 0.04229759679429279, 0.02901888193307603, 0.05881591357810332, NULL, NULL, NULL, 27.33170697089504, 13.815962592661965, 136.50135544347546, 0.8778610883191179, 0.34948518579871835, 1, NULL, 'exponential', '{"delay": {"scale": 27.33170697089504, "family": "exponential"}, "detection": 0.8778610883191179, "arrival_rate": 0.04229759679429279}', -102.76410247341813, 2, 19, 13, 12, '2019-12-01 00:00:00+00', '2021-12-22 18:05:30+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'S-001', 'seal', '', 'component', 'cost', 'keep', 'Keep 55 days: on these records no other interval is expected to do much better. Letting it run to failure may be the cheapest policy, but that is only 49% likely.', 54.83574074074073, 54.83574074074073, 0, NULL, NULL, 28.524819585903984, NULL, NULL, NULL, NULL, 7.163577061690343, NULL, 304.61926116787924, 165.088351796595, 9.899951792404268, NULL, 0.25005890364615535, 0.09793686317171935, 1, NULL, 'exponential', '{"delay": {"scale": 165.088351796595, "family": "exponential"}, "onset": {"scale": 7.163577061690343, "family": "exponential"}, "detection": 0.25005890364615535}', -60.360266277175356, 1, 8, 20, 5, '2018-02-01 00:00:00+00', '2021-12-22 18:05:30+00', '{"The records do not show that what inspections find would have failed (likelihood ratio 0.52)."}', '2022-02-14', NULL, NULL, NULL, NULL, 5301.101741224877, NULL, NULL),
	(2, 'default', 'F-001', '', 'fan', 'system', 'cost', 'no_advice', 'No inspection or PM is on record in the period used, and failures alone say nothing of the delay. Record each inspection, with what it finds.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 1, 0, NULL, '2021-03-01 12:00:00+00', '2021-03-02 00:00:00+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-001', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 12 days instead of every 18 days: the failures avoided outweigh the extra inspections by about 2,100 a year (97% likely to be better).', 18.180243055555536, 12, 2090.13188953421, 0.9747081712062257, 9.740938743922975, 7.562635852262412, 14.307964334191071, 0.056635269464047795, 0.04151595972704579, 0.0750731887446265, NULL, NULL, NULL, 32.25236284289544, 15.173118740727713, 124.24165214666696, 0.8236161326717244, 0.25456126249546185, 1, NULL, 'exponential', '{"delay": {"scale": 32.25236284289544, "family": "exponential"}, "detection": 0.8236161326717244, "arrival_rate": 0.056635269464047795}', -117.23502155947546, 2, 15, 40, 29, '2020-01-18 19:07:48+00', '2022-03-05 12:41:30+00', '{"Its hour meter is not used: the readings cover under four weeks.","The records do not show that failures are rarer after an inspection (likelihood ratio 5.81)."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-002', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 9 days instead of every 56 days: the failures avoided outweigh the extra inspections by about 19,000 a year (99% likely to be better).', 56.21388310185176, 9, 19063.415660344675, 0.9980544747081712, 8.63666132525804, 6.568179476548068, 12.436699761265473, 0.042434469147608615, 0.029569242177058305, 0.05803861857732423, NULL, NULL, NULL, 32.25236284289544, 15.173118740727713, 124.24165214666696, 0.8236161326717244, 0.25456126249546185, 1, NULL, 'exponential', '{"delay": {"scale": 32.25236284289544, "family": "exponential"}, "detection": 0.8236161326717244, "arrival_rate": 0.042434469147608615}', -110.09422877133808, 2, 20, 14, 14, '2019-12-01 00:00:00+00', '2022-03-05 12:41:30+00', '{"The records do not show that failures are rarer after an inspection (likelihood ratio 5.81)."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'S-001', 'seal', '', 'component', 'cost', 'keep', 'Keep 55 days: on these records no other interval is expected to do much better. Letting it run to failure may be the cheapest policy, but that is only 46% likely.', 54.83574074074073, 54.83574074074073, 0, NULL, NULL, 28.78270884174621, NULL, NULL, NULL, NULL, 6.410607872261166, NULL, NULL, 175.47558218548525, 9.753491134186067, NULL, 0.23811587692360744, 0.09285272034831384, 1, NULL, 'exponential', '{"delay": {"scale": 175.47558218548525, "family": "exponential"}, "onset": {"scale": 6.410607872261166, "family": "exponential"}, "detection": 0.23811587692360744}', -61.06737838516909, 1, 8, 21, 5, '2018-02-01 00:00:00+00', '2022-03-05 12:41:30+00', '{"The records do not show that what inspections find would have failed (likelihood ratio 0.49)."}', '2022-04-16', NULL, NULL, NULL, NULL, 5020.309676672513, NULL, NULL);
INSERT INTO delaytime_data.records VALUES
	(3, 0, -6696541468243641136, -329521245999210937, 1, '2020-01-18 19:07:48+00', NULL, NULL, NULL, NULL, NULL, 3, 0, false, false, 'simulated', 'P-001-2', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(5, 0, 7406229098868114859, -2936413364685218806, 1, '2020-02-21 00:15:51+00', NULL, NULL, NULL, NULL, NULL, 5, NULL, false, false, 'simulated', 'P-001-4', 'P-001', 'pump', '', 'failure', '', '', ''),
	(6, 0, 7652424974463580725, 1863924821119768153, 1, '2020-02-28 22:48:14+00', NULL, NULL, NULL, NULL, NULL, 6, 1, false, false, 'simulated', 'P-001-5', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(7, 0, 4730655252910293016, -2886177917138903132, 1, '2020-03-18 01:34:46+00', NULL, NULL, NULL, NULL, NULL, 7, NULL, false, false, 'simulated', 'P-001-6', 'P-001', 'pump', '', 'failure', '', '', ''),
	(8, 0, -4087843324219798284, -571596321541093735, 1, '2020-03-18 14:41:10+00', NULL, NULL, NULL, NULL, NULL, 8, 0, false, false, 'simulated', 'P-001-7', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(9, 0, -601330060008138995, 5022969490779488035, 1, '2020-04-09 04:43:20+00', NULL, NULL, NULL, NULL, NULL, 9, 1, false, false, 'simulated', 'P-001-8', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(10, 0, -8725348796573142584, 9010656403325876596, 1, '2020-04-26 03:50:28+00', NULL, NULL, NULL, NULL, NULL, 10, 0, false, false, 'simulated', 'P-001-9', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(11, 0, -6396507107075518463, -3435438602411565677, 1, '2020-05-13 01:30:49+00', NULL, NULL, NULL, NULL, NULL, 11, 1, false, false, 'simulated', 'P-001-10', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(12, 0, -5877716171831791763, -8509296968005329128, 1, '2020-05-14 05:36:50+00', NULL, NULL, NULL, NULL, NULL, 12, NULL, false, false, 'simulated', 'P-001-11', 'P-001', 'pump', '', 'failure', '', '', ''),
	(13, 0, -6341012387383668885, 1520834768944384464, 1, '2020-06-01 22:35:35+00', NULL, NULL, NULL, NULL, NULL, 13, 3, false, false, 'simulated', 'P-001-12', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(14, 0, 3879165409660101128, 2323279186405081965, 1, '2020-06-19 20:46:26+00', NULL, NULL, NULL, NULL, NULL, 14, 1, false, false, 'simulated', 'P-001-13', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(15, 0, 7012982450559584949, 846569135560691879, 1, '2020-07-13 20:20:14+00', NULL, NULL, NULL, NULL, NULL, 15, 0, false, false, 'simulated', 'P-001-14', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(16, 0, 8405403398865287855, -3874702166962964162, 1, '2020-07-30 07:53:06+00', NULL, NULL, NULL, NULL, NULL, 16, 1, false, false, 'simulated', 'P-001-15', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(17, 0, -2089921917491261933, 5275109669021543516, 1, '2020-08-02 12:41:56+00', NULL, NULL, NULL, NULL, NULL, 17, NULL, false, false, 'simulated', 'P-001-16', 'P-001', 'pump', '', 'failure', '', '', ''),
	(18, 0, -4756347395270783640, 5622891312102628977, 1, '2020-08-05 19:54:11+00', NULL, NULL, NULL, NULL, NULL, 18, NULL, false, false, 'simulated', 'P-001-17', 'P-001', 'pump', '', 'failure', '', '', ''),
	(19, 0, 1823371471655314123, 2147453809762106388, 1, '2020-08-21 03:50:59+00', NULL, NULL, NULL, NULL, NULL, 19, 1, false, false, 'simulated', 'P-001-18', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(20, 0, -4674479738158610730, 2510198588024929188, 1, '2020-09-06 04:17:55+00', NULL, NULL, NULL, NULL, NULL, 20, 1, false, false, 'simulated', 'P-001-19', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(21, 0, -3868993538848637018, 4346063015699733635, 1, '2020-09-19 07:17:42+00', NULL, NULL, NULL, NULL, NULL, 21, NULL, false, false, 'simulated', 'P-001-20', 'P-001', 'pump', '', 'failure', '', '', ''),
	(22, 0, -7979169597656639020, -7433567523435322579, 1, '2020-09-23 01:25:09+00', NULL, NULL, NULL, NULL, NULL, 22, 1, false, false, 'simulated', 'P-001-21', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(23, 0, 876033608822497133, -7548120169877963115, 1, '2020-10-13 23:10:44+00', NULL, NULL, NULL, NULL, NULL, 23, 0, false, false, 'simulated', 'P-001-22', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(24, 0, -6611598659937547766, 8618371547013510210, 1, '2020-11-03 20:41:04+00', NULL, NULL, NULL, NULL, NULL, 24, 3, false, false, 'simulated', 'P-001-23', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(25, 0, 5444440490028263949, 5833973286326480496, 1, '2020-11-23 03:07:20+00', NULL, NULL, NULL, NULL, NULL, 25, 1, false, false, 'simulated', 'P-001-24', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(26, 0, 7842918411873381869, -4741039099680637324, 1, '2020-12-13 05:13:44+00', NULL, NULL, NULL, NULL, NULL, 26, NULL, false, false, 'simulated', 'P-001-25', 'P-001', 'pump', '', 'failure', '', '', ''),
	(27, 0, 2841266654815003719, -5872689735741906127, 1, '2020-12-13 09:27:01+00', NULL, NULL, NULL, NULL, NULL, 27, 0, false, false, 'simulated', 'P-001-26', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(28, 0, -8304902607052945333, -4076918156016268390, 1, '2021-01-02 18:31:07+00', NULL, NULL, NULL, NULL, NULL, 28, NULL, false, false, 'simulated', 'P-001-27', 'P-001', 'pump', '', 'failure', '', '', ''),
	(29, 0, -8280192301239024781, 1718375011470042895, 1, '2021-01-04 15:53:43+00', NULL, NULL, NULL, NULL, NULL, 29, 0, false, false, 'simulated', 'P-001-28', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(30, 0, -6615191771890192527, -6230613967492199672, 1, '2021-01-24 15:34:39+00', NULL, NULL, NULL, NULL, NULL, 30, 0, false, false, 'simulated', 'P-001-29', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(31, 0, 8625967572259519478, 5011401251960496058, 1, '2021-02-13 02:58:44+00', NULL, NULL, NULL, NULL, NULL, 31, 1, false, false, 'simulated', 'P-001-30', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(32, 0, -6015707195394839688, -1730505026303334783, 1, '2021-03-01 15:31:54+00', NULL, NULL, NULL, NULL, NULL, 32, 0, false, false, 'simulated', 'P-001-31', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(33, 0, -8170441496659830930, 2086427195480728675, 1, '2021-03-22 02:21:53+00', NULL, NULL, NULL, NULL, NULL, 33, 1, false, false, 'simulated', 'P-001-32', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(34, 0, -3982431306240956613, 8948460429200873683, 1, '2021-04-15 00:14:24+00', NULL, NULL, NULL, NULL, NULL, 34, 2, false, false, 'simulated', 'P-001-33', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(35, 0, 7430517268503819812, 8975084308076923555, 1, '2021-05-04 00:44:54+00', NULL, NULL, NULL, NULL, NULL, 35, 2, false, false, 'simulated', 'P-001-34', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(36, 0, -7409295095838594100, -944111761240123926, 1, '2021-05-16 07:02:52+00', NULL, NULL, NULL, NULL, NULL, 36, NULL, false, false, 'simulated', 'P-001-35', 'P-001', 'pump', '', 'failure', '', '', ''),
	(37, 0, 8611952023740537206, -3811586078624634298, 1, '2021-05-17 00:59:04+00', NULL, NULL, NULL, NULL, NULL, 37, NULL, false, false, 'simulated', 'P-001-36', 'P-001', 'pump', '', 'failure', '', '', ''),
	(38, 0, 2985273570459427772, 3589085866123419980, 1, '2021-05-24 02:16:37+00', NULL, NULL, NULL, NULL, NULL, 38, 0, false, false, 'simulated', 'P-001-37', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(39, 0, -2025990059002188673, -7455085342488089600, 1, '2021-06-12 02:53:51+00', NULL, NULL, NULL, NULL, NULL, 39, 1, false, false, 'simulated', 'P-001-38', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(40, 0, -1234159680356305821, 5507804709919501682, 1, '2021-07-02 12:18:09+00', NULL, NULL, NULL, NULL, NULL, 40, 0, false, false, 'simulated', 'P-001-39', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(41, 0, -3989168484787637096, -1253682309046726364, 1, '2021-07-21 20:55:50+00', NULL, NULL, NULL, NULL, NULL, 41, 0, false, false, 'simulated', 'P-001-40', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(42, 0, -4073768443962693607, 1950061466126427333, 1, '2021-08-07 02:39:24+00', NULL, NULL, NULL, NULL, NULL, 42, 0, false, false, 'simulated', 'P-001-41', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(43, 0, -590061035739011189, 4400444529386316564, 1, '2021-08-23 12:29:58+00', NULL, NULL, NULL, NULL, NULL, 43, 0, false, false, 'simulated', 'P-001-42', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(44, 0, 2851346097136739450, -5775746275741953202, 1, '2021-09-01 07:50:53+00', NULL, NULL, NULL, NULL, NULL, 44, NULL, false, false, 'simulated', 'P-001-43', 'P-001', 'pump', '', 'failure', '', '', ''),
	(45, 0, 226040835226045546, 8433586194909475935, 1, '2021-09-11 21:18:39+00', NULL, NULL, NULL, NULL, NULL, 45, 1, false, false, 'simulated', 'P-001-44', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(46, 0, 4185887558776760801, 8942686661829643473, 1, '2021-09-28 15:55:10+00', NULL, NULL, NULL, NULL, NULL, 46, 1, false, false, 'simulated', 'P-001-45', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(47, 0, -6829868521783906769, -6299342877178233791, 1, '2021-10-11 16:08:32+00', NULL, NULL, NULL, NULL, NULL, 47, NULL, false, false, 'simulated', 'P-001-46', 'P-001', 'pump', '', 'failure', '', '', ''),
	(48, 0, 5990377123825637373, -8128985123400887363, 1, '2021-10-19 12:39:49+00', NULL, NULL, NULL, NULL, NULL, 48, 0, false, false, 'simulated', 'P-001-47', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(49, 0, 5194594196538826675, -1286517447487584466, 1, '2021-11-06 17:47:35+00', NULL, NULL, NULL, NULL, NULL, 49, 0, false, false, 'simulated', 'P-001-48', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(50, 0, 3438133779346945052, -2880333342542001502, 1, '2021-11-17 06:09:11+00', NULL, NULL, NULL, NULL, NULL, 50, NULL, false, false, 'simulated', 'P-001-49', 'P-001', 'pump', '', 'failure', '', '', ''),
	(51, 0, -8249416309067515037, 6360552676440224104, 1, '2021-11-24 21:18:55+00', NULL, NULL, NULL, NULL, NULL, 51, 1, false, false, 'simulated', 'P-001-50', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(52, 0, 6214988006618165511, -4656977741712692435, 1, '2021-12-04 06:04:41+00', NULL, NULL, NULL, NULL, NULL, 52, NULL, false, false, 'simulated', 'P-001-51', 'P-001', 'pump', '', 'failure', '', '', ''),
	(53, 0, -3108863929968526776, -35967848121893480, 1, '2021-12-18 08:49:18+00', NULL, NULL, NULL, NULL, NULL, 53, 0, false, false, 'simulated', 'P-001-52', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(54, 0, -4047257702167724067, 2595701177190248533, 1, '2022-01-07 01:05:50+00', NULL, NULL, NULL, NULL, NULL, 54, 0, false, false, 'simulated', 'P-001-53', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(55, 0, 1775710648014621683, -8839563563427096152, 1, '2022-01-11 22:51:26+00', NULL, NULL, NULL, NULL, NULL, 55, NULL, false, false, 'simulated', 'P-001-54', 'P-001', 'pump', '', 'failure', '', '', ''),
	(56, 0, 2646029720865894500, -378847911254611252, 1, '2022-01-29 23:14:03+00', NULL, NULL, NULL, NULL, NULL, 56, 1, false, false, 'simulated', 'P-001-55', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(57, 0, 7841288054167569048, 3338119443794560261, 1, '2022-02-15 19:21:43+00', NULL, NULL, NULL, NULL, NULL, 57, 2, false, false, 'simulated', 'P-001-56', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(58, 0, 3850196152756887154, 3412076604884359096, 1, '2022-03-05 12:41:30+00', NULL, NULL, NULL, NULL, NULL, 58, 1, false, false, 'simulated', 'P-001-57', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(59, 0, -7296145369702138998, 6902158968995136784, 1, '2020-01-15 03:14:03+00', NULL, NULL, NULL, NULL, NULL, 59, NULL, false, false, 'simulated', 'P-002-1', 'P-002', 'pump', '', 'failure', '', '', ''),
	(60, 0, -1898655504378940162, -2889952672755430692, 1, '2020-01-15 23:41:28+00', NULL, NULL, NULL, NULL, NULL, 60, NULL, false, false, 'simulated', 'P-002-2', 'P-002', 'pump', '', 'failure', '', '', ''),
	(61, 0, -1808617830135794500, -557163471443388386, 1, '2020-01-21 11:08:40+00', NULL, NULL, NULL, NULL, NULL, 61, 1, false, false, 'simulated', 'P-002-3', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(62, 0, 4357082049270605444, -5484734664062719279, 1, '2020-03-16 13:21:18+00', NULL, NULL, NULL, NULL, NULL, 62, NULL, false, false, 'simulated', 'P-002-4', 'P-002', 'pump', '', 'failure', '', '', ''),
	(63, 0, 5638974900682415860, 9066143266993956298, 1, '2020-04-01 17:05:23+00', NULL, NULL, NULL, NULL, NULL, 63, NULL, false, false, 'simulated', 'P-002-5', 'P-002', 'pump', '', 'failure', '', '', ''),
	(64, 0, 7879499127592740890, -2045202584876261570, 1, '2020-04-02 08:20:46+00', NULL, NULL, NULL, NULL, NULL, 64, 0, false, false, 'simulated', 'P-002-6', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(65, 0, 7109295353617797216, -8230315174274326425, 1, '2020-05-22 20:23:03+00', NULL, NULL, NULL, NULL, NULL, 65, 1, false, false, 'simulated', 'P-002-7', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(66, 0, 2116941141288566014, 6797256827800205338, 1, '2020-06-09 10:32:08+00', NULL, NULL, NULL, NULL, NULL, 66, NULL, false, false, 'simulated', 'P-002-8', 'P-002', 'pump', '', 'failure', '', '', ''),
	(67, 0, -1188529416468322973, 2608164177383052569, 1, '2020-07-03 04:03:43+00', NULL, NULL, NULL, NULL, NULL, 67, NULL, false, false, 'simulated', 'P-002-9', 'P-002', 'pump', '', 'failure', '', '', ''),
	(68, 0, 1609804113460730492, -7049031141088148162, 1, '2020-07-13 01:51:10+00', NULL, NULL, NULL, NULL, NULL, 68, 1, false, false, 'simulated', 'P-002-10', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(69, 0, -2698299688446962621, -4546016524015036073, 1, '2020-08-10 12:30:31+00', NULL, NULL, NULL, NULL, NULL, 69, NULL, false, false, 'simulated', 'P-002-11', 'P-002', 'pump', '', 'failure', '', '', ''),
	(70, 0, -2940214908625626479, 6587569393083470031, 1, '2020-08-28 04:47:50+00', NULL, NULL, NULL, NULL, NULL, 70, NULL, false, false, 'simulated', 'P-002-12', 'P-002', 'pump', '', 'failure', '', '', ''),
	(71, 0, -4217254760053383976, -8776542050022599638, 1, '2020-09-17 21:14:19+00', NULL, NULL, NULL, NULL, NULL, 71, 1, false, false, 'simulated', 'P-002-13', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(72, 0, -1237089818036408132, 4716167704062240484, 1, '2020-11-01 15:07:06+00', NULL, NULL, NULL, NULL, NULL, 72, NULL, false, false, 'simulated', 'P-002-14', 'P-002', 'pump', '', 'failure', '', '', ''),
	(73, 0, 1963060866281651159, 6880018928315353086, 1, '2020-11-24 09:40:06+00', NULL, NULL, NULL, NULL, NULL, 73, 3, false, false, 'simulated', 'P-002-15', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(74, 0, -9154640577426461147, 5993534462290972431, 1, '2020-12-21 03:34:40+00', NULL, NULL, NULL, NULL, NULL, 74, NULL, false, false, 'simulated', 'P-002-16', 'P-002', 'pump', '', 'failure', '', '', ''),
	(75, 0, 3159997523378256173, 4853513963557690358, 1, '2021-01-20 08:19:40+00', NULL, NULL, NULL, NULL, NULL, 75, NULL, false, false, 'simulated', 'P-002-17', 'P-002', 'pump', '', 'failure', '', '', ''),
	(76, 0, 2029638844507730258, -3080399531568071904, 1, '2021-02-01 01:21:32+00', NULL, NULL, NULL, NULL, NULL, 76, 0, false, false, 'simulated', 'P-002-18', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(77, 0, -1845582418532282493, -5793451498799733999, 1, '2021-03-06 11:58:24+00', NULL, NULL, NULL, NULL, NULL, 77, NULL, false, false, 'simulated', 'P-002-19', 'P-002', 'pump', '', 'failure', '', '', ''),
	(78, 0, 6460432641397679444, -8046670219102942790, 1, '2021-03-12 02:37:32+00', NULL, NULL, NULL, NULL, NULL, 78, NULL, false, false, 'simulated', 'P-002-20', 'P-002', 'pump', '', 'failure', '', '', ''),
	(79, 0, -4001318455601188413, 3540072610308752238, 1, '2021-03-25 04:34:17+00', NULL, NULL, NULL, NULL, NULL, 79, 2, false, false, 'simulated', 'P-002-21', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(80, 0, -6667762337640387684, -7930126635504666154, 1, '2021-04-05 19:13:48+00', NULL, NULL, NULL, NULL, NULL, 80, NULL, false, false, 'simulated', 'P-002-22', 'P-002', 'pump', '', 'failure', '', '', ''),
	(81, 0, 5981834178771622113, -5979554700852541837, 1, '2021-05-30 17:11:14+00', NULL, NULL, NULL, NULL, NULL, 81, 2, false, false, 'simulated', 'P-002-23', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(82, 0, 617097103262742329, -88524660570576084, 1, '2021-07-26 06:36:10+00', NULL, NULL, NULL, NULL, NULL, 82, 0, false, false, 'simulated', 'P-002-24', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(83, 0, 900709044877950521, -754225287537630664, 1, '2021-09-20 09:18:52+00', NULL, NULL, NULL, NULL, NULL, 83, NULL, false, false, 'simulated', 'P-002-25', 'P-002', 'pump', '', 'failure', '', '', ''),
	(84, 0, -7376126582232434748, 6253528012648793640, 1, '2021-09-25 14:15:49+00', NULL, NULL, NULL, NULL, NULL, 84, 0, false, false, 'simulated', 'P-002-26', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(85, 0, -2396027474799303008, 1531747893989340082, 1, '2021-10-12 19:27:54+00', NULL, NULL, NULL, NULL, NULL, 85, NULL, false, false, 'simulated', 'P-002-27', 'P-002', 'pump', '', 'failure', '', '', ''),
	(86, 0, -4141791323536013417, -6608047438949907081, 1, '2021-11-11 08:52:48+00', NULL, NULL, NULL, NULL, NULL, 86, NULL, false, false, 'simulated', 'P-002-28', 'P-002', 'pump', '', 'failure', '', '', ''),
	(87, 0, 3484793284369741674, -1454295586960668676, 1, '2021-11-20 11:06:52+00', NULL, NULL, NULL, NULL, NULL, 87, 0, false, false, 'simulated', 'P-002-29', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(88, 0, -8297211666462967362, 57211157000257408, 1, '2021-11-28 11:53:11+00', NULL, NULL, NULL, NULL, NULL, 88, NULL, false, false, 'simulated', 'P-002-30', 'P-002', 'pump', '', 'failure', '', '', ''),
	(89, 0, 7384119432117395741, -7395275717451451925, 1, '2021-12-22 18:05:30+00', NULL, NULL, NULL, NULL, NULL, 89, NULL, false, false, 'simulated', 'P-002-31', 'P-002', 'pump', '', 'failure', '', '', ''),
	(90, 0, -755384909988599122, 907079843745604665, 1, '2022-01-24 21:27:19+00', NULL, NULL, NULL, NULL, NULL, 90, 2, false, false, 'simulated', 'P-002-32', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(91, 0, -706164720640355342, 5646462692513417549, 1, '2022-02-23 13:57:22+00', NULL, NULL, NULL, NULL, NULL, 91, NULL, false, false, 'simulated', 'P-002-33', 'P-002', 'pump', '', 'failure', '', '', ''),
	(93, 0, -4717300406765911885, -6642938576357600968, 2, '2018-02-01 00:00:00+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, false, false, 'simulated', 'S-001-seal-1', 'S-001', '', 'seal', 'installed', '', '', ''),
	(94, 0, -7788237990840920589, -4944192116793787056, 2, '2018-03-25 20:29:46+00', NULL, NULL, NULL, NULL, NULL, 3, 0, false, false, 'simulated', 'S-001-seal-2', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(95, 0, -1834378655381806792, -7665652140115706509, 2, '2018-05-24 05:01:51+00', NULL, NULL, NULL, NULL, NULL, 4, 1, false, false, 'simulated', 'S-001-seal-3', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(96, 0, 6846137646199328526, -9045426278251097907, 2, '2018-08-03 03:46:42+00', NULL, NULL, NULL, NULL, NULL, 5, 1, false, false, 'simulated', 'S-001-seal-4', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(97, 0, 1118110751923772948, 6376801934598078371, 2, '2018-09-25 06:34:00+00', NULL, NULL, NULL, NULL, NULL, 6, 0, false, false, 'simulated', 'S-001-seal-5', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(98, 0, 3082904152535411419, -477547143691992469, 2, '2018-10-05 22:41:03+00', NULL, NULL, NULL, NULL, NULL, 7, NULL, false, false, 'simulated', 'S-001-seal-6', 'S-001', '', 'seal', 'failure', '', '', ''),
	(99, 0, -4883719187470938466, 8051665659610809371, 2, '2018-12-14 13:29:48+00', NULL, NULL, NULL, NULL, NULL, 8, NULL, false, false, 'simulated', 'S-001-seal-7', 'S-001', '', 'seal', 'failure', '', '', ''),
	(100, 0, -833621044078801387, -7763150001697056588, 2, '2019-02-13 17:33:54+00', NULL, NULL, NULL, NULL, NULL, 9, 1, false, false, 'simulated', 'S-001-seal-8', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(101, 0, -39040434917905636, 1710820316000218072, 2, '2019-03-01 11:26:22+00', NULL, NULL, NULL, NULL, NULL, 10, NULL, false, false, 'simulated', 'S-001-seal-9', 'S-001', '', 'seal', 'failure', '', '', ''),
	(102, 0, -6791551609928132286, 6021566389873913344, 2, '2019-05-06 01:56:56+00', NULL, NULL, NULL, NULL, NULL, 11, 0, false, false, 'simulated', 'S-001-seal-10', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(103, 0, -8361625157420504370, -2577728371754070580, 2, '2019-06-27 02:22:49+00', NULL, NULL, NULL, NULL, NULL, 12, 0, false, false, 'simulated', 'S-001-seal-11', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(104, 0, 5184219399711426386, 8565916332724270016, 2, '2019-08-27 23:04:03+00', NULL, NULL, NULL, NULL, NULL, 13, 0, false, false, 'simulated', 'S-001-seal-12', 'S-001', '', 'seal', 'inspection', '', '', '');
INSERT INTO delaytime_data.records VALUES
	(105, 0, -7959986532176312251, 8701571940952969290, 2, '2019-10-19 05:44:26+00', NULL, NULL, NULL, NULL, NULL, 14, 0, false, false, 'simulated', 'S-001-seal-13', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(106, 0, 6731443086007047731, 8569599043629057602, 2, '2019-12-16 09:00:40+00', NULL, NULL, NULL, NULL, NULL, 15, 0, false, false, 'simulated', 'S-001-seal-14', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(107, 0, -8382867732315878531, -5265581392227267097, 2, '2020-01-16 01:54:49+00', NULL, NULL, NULL, NULL, NULL, 16, NULL, false, false, 'simulated', 'S-001-seal-15', 'S-001', '', 'seal', 'failure', '', '', ''),
	(108, 0, 3636451311674140600, 8611124451938740963, 2, '2020-03-22 05:24:41+00', NULL, NULL, NULL, NULL, NULL, 17, 0, false, false, 'simulated', 'S-001-seal-16', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(109, 0, 2043756582694135079, -5339778355699222348, 2, '2020-05-16 19:11:44+00', NULL, NULL, NULL, NULL, NULL, 18, 0, false, false, 'simulated', 'S-001-seal-17', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(110, 0, 5131229941635051544, 6538607472245895075, 2, '2020-07-23 13:55:35+00', NULL, NULL, NULL, NULL, NULL, 19, 0, false, false, 'simulated', 'S-001-seal-18', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(111, 0, 3373896783748074241, -8356004953259040793, 2, '2020-09-11 06:42:20+00', NULL, NULL, NULL, NULL, NULL, 20, NULL, false, false, 'simulated', 'S-001-seal-19', 'S-001', '', 'seal', 'failure', '', '', ''),
	(112, 0, -5236198682803675185, 4214068745430963238, 2, '2020-11-20 12:46:10+00', NULL, NULL, NULL, NULL, NULL, 21, 0, false, false, 'simulated', 'S-001-seal-20', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(113, 0, 7578980941113873331, -3435860975600658219, 2, '2020-12-11 15:29:43+00', NULL, NULL, NULL, NULL, NULL, 22, NULL, false, false, 'simulated', 'S-001-seal-21', 'S-001', '', 'seal', 'failure', '', '', ''),
	(114, 0, -7476623580910926948, 3663644312059357910, 2, '2021-02-05 00:09:52+00', NULL, NULL, NULL, NULL, NULL, 23, 0, false, false, 'simulated', 'S-001-seal-22', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(115, 0, 375647482039414949, -7217088384073553720, 2, '2021-03-30 09:47:58+00', NULL, NULL, NULL, NULL, NULL, 24, 1, false, false, 'simulated', 'S-001-seal-23', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(116, 0, -2157330216870381701, 5805713297612723149, 2, '2021-04-14 07:49:18+00', NULL, NULL, NULL, NULL, NULL, 25, NULL, false, false, 'simulated', 'S-001-seal-24', 'S-001', '', 'seal', 'failure', '', '', ''),
	(117, 0, -6034911382044069550, -5325853534783238705, 2, '2021-06-12 00:22:59+00', NULL, NULL, NULL, NULL, NULL, 26, 1, false, false, 'simulated', 'S-001-seal-25', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(118, 0, 2469098982111067615, 5985627599448936674, 2, '2021-08-05 02:42:52+00', NULL, NULL, NULL, NULL, NULL, 27, 0, false, false, 'simulated', 'S-001-seal-26', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(119, 0, -6373242473056224576, 659990762182008683, 2, '2021-09-02 07:43:03+00', NULL, NULL, NULL, NULL, NULL, 28, NULL, false, false, 'simulated', 'S-001-seal-27', 'S-001', '', 'seal', 'failure', '', '', ''),
	(120, 0, 2143082222453650343, 8091013004380782082, 2, '2021-10-29 05:01:55+00', NULL, NULL, NULL, NULL, NULL, 29, 0, false, false, 'simulated', 'S-001-seal-28', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(121, 0, 7704654086140503044, -9199837841532338461, 2, '2021-12-21 11:55:56+00', NULL, NULL, NULL, NULL, NULL, 30, 0, false, false, 'simulated', 'S-001-seal-29', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(122, 0, -4330932470346707455, 1607849146430664970, 2, '2022-02-21 00:59:57+00', NULL, NULL, NULL, NULL, NULL, 31, 0, false, false, 'simulated', 'S-001-seal-30', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(2, 0, 7997189173975235776, 6078733808648568108, 3, '2020-01-17 11:11:20+00', 6.5, 2400, 410, 12, NULL, 2, NULL, false, false, 'simulated', 'P-001-1', 'P-001', 'pump', '', 'failure', '', 'Corrected: bearing seized', 'bearing'),
	(4, 0, -8731811132913224293, -8731811132913224293, 3, NULL, NULL, NULL, NULL, NULL, NULL, 3, NULL, false, true, 'simulated', 'P-001-3', '', '', '', '', '', '', ''),
	(124, 6758549641522288922, 6758549641522288922, 5203524196166317616, 3, '2021-05-04 00:00:00+00', 1, 200, NULL, NULL, 30, 4, 1, true, false, 'simulated', '', 'P-002', 'pump', '', 'inspection', '', 'No id and no time of day', ''),
	(126, 6232082180291828163, 6232082180291828163, 4749499071994908602, 4, '2021-03-01 00:00:00+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, true, false, 'default', '', 'F-001', 'fan', '', 'failure', '', '', '');
INSERT INTO delaytime_data.rejections VALUES
	(3, 5, -7702314834523341223, 'simulated', 'X-1', 'time "2021-13-45" is not a date in the calendar: correct it', '', 'X-1,simulated,P-002,pump,failure,2021-13-45,,,,,A bad date,,,,');
INSERT INTO delaytime_data.runs OVERRIDING SYSTEM VALUE VALUES
	(1, 'complete', 'command', NULL, '2021-12-31', '2026-12-19 20:09:09.989158+00', '2026-12-19 20:09:09.992686+00', '2026-12-19 20:09:10.392247+00', '0.1.0', '{"sources": [{"path": "inbox/register.csv"}, {"path": "inbox/*-corrections.csv", "rules": [{"type": "ignore", "when": [{"in": ["Cancelled"], "column": "description"}]}]}, {"path": "inbox/*.csv"}], "defaults": {"cost": {"defect": 150, "failure": 2500, "inspection": 200}, "pool": "auto", "delay": "auto", "model": "system", "onset": "auto", "method": "delay-time", "arrivals": "auto", "interval": {"max_days": 730, "min_days": 1, "max_stretch": 2, "min_probability": 0.9}, "objective": "cost", "zero_delay": "auto"}, "timezone": "UTC", "overrides": [{"match": {"asset": "S-*"}, "model": "component"}]}', '[{"file": "inbox/1-pumps.csv", "sha256": "655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac"}, {"file": "inbox/2-seals.csv", "sha256": "1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97"}, {"file": "inbox/3-corrections.csv", "sha256": "eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c"}, {"file": "inbox/4-fan.csv", "sha256": "784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5"}, {"file": "inbox/register.csv", "sha256": "fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db"}]', '{"default": {"Last": "2021-03-01", "First": "2021-03-01", "LogsDefects": false, "LogsFailures": true}, "simulated": {"Last": "2021-12-22T18:05:30Z", "First": "2018-02-01T00:00:00Z", "LogsDefects": false, "LogsFailures": true}}', 5, 4, NULL),
	(2, 'complete', 'command', NULL, '', '2026-12-19 20:09:10.485651+00', '2026-12-19 20:09:10.48951+00', '2026-12-19 20:09:10.690292+00', '0.1.0', '{"sources": [{"path": "inbox/register.csv"}, {"path": "inbox/*-corrections.csv", "rules": [{"type": "ignore", "when": [{"in": ["Cancelled"], "column": "description"}]}]}, {"path": "inbox/*.csv"}], "defaults": {"cost": {"defect": 150, "failure": 2500, "inspection": 200}, "pool": "auto", "delay": "auto", "model": "system", "onset": "auto", "method": "delay-time", "arrivals": "auto", "interval": {"max_days": 730, "min_days": 1, "max_stretch": 2, "min_probability": 0.9}, "objective": "cost", "zero_delay": "auto"}, "timezone": "UTC", "overrides": [{"match": {"asset": "S-*"}, "model": "component"}]}', '[{"file": "inbox/1-pumps.csv", "sha256": "655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac"}, {"file": "inbox/2-seals.csv", "sha256": "1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97"}, {"file": "inbox/3-corrections.csv", "sha256": "eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c"}, {"file": "inbox/4-fan.csv", "sha256": "784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5"}, {"file": "inbox/register.csv", "sha256": "fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db"}]', '{"default": {"Last": "2021-03-01", "First": "2021-03-01", "LogsDefects": false, "LogsFailures": true}, "simulated": {"Last": "2022-03-05T12:41:30Z", "First": "2018-02-01T00:00:00Z", "LogsDefects": false, "LogsFailures": true}}', 5, 4, NULL);
INSERT INTO delaytime_queue.river_migration VALUES
	('main', 1, '2026-12-19 20:09:09.799377+00'),
	('main', 2, '2026-12-19 20:09:09.802226+00'),
	('main', 3, '2026-12-19 20:09:09.809388+00'),
	('main', 4, '2026-12-19 20:09:09.810848+00'),
	('main', 5, '2026-12-19 20:09:09.814576+00'),
	('main', 6, '2026-12-19 20:09:09.82277+00'),
	('main', 7, '2026-12-19 20:09:09.825071+00'),
	('main', 8, '2026-12-19 20:09:09.830687+00');
SELECT pg_catalog.setval('delaytime_data.alerts_id_seq', 2, true);
SELECT pg_catalog.setval('delaytime_data.batches_id_seq', 4, true);
SELECT pg_catalog.setval('delaytime_data.files_id_seq', 5, true);
SELECT pg_catalog.setval('delaytime_data.load_number', 5, true);
SELECT pg_catalog.setval('delaytime_data.migrations_id_seq', 4, true);
SELECT pg_catalog.setval('delaytime_data.records_serial_seq', 127, true);
SELECT pg_catalog.setval('delaytime_data.runs_id_seq', 2, true);
SELECT pg_catalog.setval('delaytime_queue.river_job_id_seq', 1, false);
SELECT pg_catalog.setval('delaytime_queue.river_notification_id_seq', 1, false);
ALTER TABLE ONLY delaytime_data.alert_memory
    ADD CONSTRAINT alert_memory_pkey PRIMARY KEY (looking_back);
ALTER TABLE ONLY delaytime_data.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.assets
    ADD CONSTRAINT assets_pkey PRIMARY KEY (plant, asset);
ALTER TABLE ONLY delaytime_data.baselines
    ADD CONSTRAINT baselines_pkey PRIMARY KEY (looking_back, plant, asset, component);
ALTER TABLE ONLY delaytime_data.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (message_id, receiver);
ALTER TABLE ONLY delaytime_data.details
    ADD CONSTRAINT details_pkey PRIMARY KEY (run_id, plant, asset, component);
ALTER TABLE ONLY delaytime_data.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.messages
    ADD CONSTRAINT messages_run_id_key UNIQUE (run_id);
ALTER TABLE ONLY delaytime_data.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.recommendations
    ADD CONSTRAINT recommendations_pkey PRIMARY KEY (run_id, plant, asset, component);
ALTER TABLE ONLY delaytime_data.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (id, content, plant);
ALTER TABLE ONLY delaytime_data.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.runs
    ADD CONSTRAINT runs_slot_key UNIQUE (slot);
ALTER TABLE ONLY delaytime_data.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (single);
ALTER TABLE ONLY delaytime_queue.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_queue.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);
ALTER TABLE ONLY delaytime_queue.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);
ALTER TABLE ONLY delaytime_queue.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_queue.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);
CREATE INDEX alerts_asset_plant_idx ON delaytime_data.alerts USING btree (asset, plant);
CREATE INDEX alerts_message_id_idx ON delaytime_data.alerts USING btree (message_id);
CREATE INDEX deliveries_receiver_idx ON delaytime_data.deliveries USING btree (receiver) WHERE (state = 'pending'::text);
CREATE INDEX earlier_records_id_plant_idx ON delaytime_data.earlier_records USING btree (id, plant);
CREATE INDEX recommendations_by_asset ON delaytime_data.recommendations USING btree (asset, plant, component);
CREATE INDEX records_by_asset ON delaytime_data.records USING btree (asset, plant) WHERE (NOT ignored);
CREATE INDEX rejections_file_id_idx ON delaytime_data.rejections USING btree (file_id);
CREATE INDEX runs_complete ON delaytime_data.runs USING btree (finished_at, id) WHERE (status = 'complete'::text);
CREATE INDEX river_job_args_index ON delaytime_queue.river_job USING gin (args);
CREATE INDEX river_job_kind ON delaytime_queue.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON delaytime_queue.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON delaytime_queue.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON delaytime_queue.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON delaytime_queue.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND delaytime_queue.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON delaytime_queue.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON delaytime_queue.river_notification USING btree (topic, id);
ALTER TABLE ONLY delaytime_data.alerts
    ADD CONSTRAINT alerts_message_id_fkey FOREIGN KEY (message_id) REFERENCES delaytime_data.messages(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.batches
    ADD CONSTRAINT batches_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.deliveries
    ADD CONSTRAINT deliveries_message_id_fkey FOREIGN KEY (message_id) REFERENCES delaytime_data.messages(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.details
    ADD CONSTRAINT details_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.recommendations
    ADD CONSTRAINT recommendations_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
GRANT USAGE ON SCHEMA delaytime TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.alerts TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.assets TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.cost_curves TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.failure_checks TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.files TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.inspection_schedule TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.model_candidates TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.recommendation_history TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.recommendations TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.records TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.record_versions TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.rejected_rows TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.repair_policies TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.runs TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.search_orders TO delaytime_reader;
ALTER DEFAULT PRIVILEGES FOR ROLE delaytime IN SCHEMA delaytime GRANT SELECT ON TABLES  TO delaytime_reader;
