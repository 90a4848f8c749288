-- +goose Up

-- What planners were last told. Runs that look back to an earlier date keep a
-- memory of their own, so that they leave the real one alone.
CREATE TABLE delaytime_data.alert_memory (
    looking_back boolean PRIMARY KEY,
    horizon      timestamptz NOT NULL, -- how far its last run saw
    quiet_plants text[] NOT NULL
);

CREATE TABLE delaytime_data.baselines (
    looking_back boolean NOT NULL,
    plant        text COLLATE "C" NOT NULL,
    asset        text COLLATE "C" NOT NULL,
    component    text COLLATE "C" NOT NULL,
    stance       jsonb NOT NULL,
    PRIMARY KEY (looking_back, plant, asset, component)
);

-- All the alerts of a run go out as one message. They outlive the run, so
-- run_id is no foreign key.
CREATE TABLE delaytime_data.messages (
    id         text PRIMARY KEY,
    run_id     bigint NOT NULL UNIQUE,
    as_of      date,
    created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE TABLE delaytime_data.alerts (
    id                        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    message_id                text NOT NULL REFERENCES delaytime_data.messages ON DELETE CASCADE,
    kind                      text NOT NULL,
    plant                     text COLLATE "C",
    asset                     text COLLATE "C",
    component                 text COLLATE "C",
    previous_interval_days    float8,
    new_interval_days         float8,
    recommended_interval_days float8,
    expected_saving_per_year  float8,
    causes                    text[] NOT NULL,
    reason                    text NOT NULL
);
CREATE INDEX ON delaytime_data.alerts (message_id);
CREATE INDEX ON delaytime_data.alerts (asset, plant);

CREATE TABLE delaytime_data.deliveries (
    message_id   text NOT NULL REFERENCES delaytime_data.messages ON DELETE CASCADE,
    receiver     text NOT NULL, -- a webhook's name, never its address
    state        text NOT NULL DEFAULT 'pending' CHECK (state IN ('pending', 'delivered', 'failed')),
    attempts     integer NOT NULL DEFAULT 0,
    due_at       timestamptz NOT NULL DEFAULT now(),
    throttled    boolean NOT NULL DEFAULT false, -- the receiver itself asked for nothing before due_at
    delivered_at timestamptz,
    error        text,
    PRIMARY KEY (message_id, receiver)
);
CREATE INDEX ON delaytime_data.deliveries (receiver) WHERE state = 'pending';

CREATE VIEW delaytime.alerts AS
SELECT a.id AS alert_id, m.run_id, m.created_at, m.as_of, a.kind, a.plant, a.asset, a.component,
       a.previous_interval_days, a.new_interval_days, a.recommended_interval_days, a.expected_saving_per_year,
       a.causes, a.reason, a.message_id, d.*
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

CALL delaytime_data.describe('alerts', 'What planners have been told, and whether it reached them.',
    'alert_id', 'Its number.',
    'run_id', 'The run that raised it.',
    'created_at', 'When it was raised.',
    'as_of', 'The date after which the run hid records, if it did.',
    'kind', 'summary, interval_moved, first_advice, run_failed or feed_quiet.',
    'plant', 'The plant. Null for a summary or a failed run.',
    'asset', 'The asset. Null unless the alert is about one.',
    'component', 'The component, or empty. Null unless the alert is about an asset.',
    'previous_interval_days', 'The interval of least expected cost, as last announced. Null if there was none, or no interval paid.',
    'new_interval_days', 'The interval of least expected cost now, without limits. Null if no interval pays.',
    'recommended_interval_days', 'What to type into the CMMS: the run''s advice, within the limits.',
    'expected_saving_per_year', 'Of taking that advice, in money or hours.',
    'causes', 'What moved: defect_rate, delay, detection, costs, settings or evidence.',
    'reason', 'The alert in words.',
    'message_id', 'The id of the message that carries all the run''s alerts. It is the same on every attempt.',
    'delivery_state', 'pending while any receiver is still to be tried; else failed if any was given up; else delivered. not_sent if there was no receiver, or the run looked back.',
    'delivery_attempts', 'Finished attempts, over all receivers.',
    'delivered_at', 'When the last receiver took it. Null until all have.',
    'delivery_error', 'The latest error of each receiver that has not taken it.');
