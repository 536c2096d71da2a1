//! A night as a FHIR R4 bundle.

use nares_analysis::{ApneaType, EventKind, Findings};
use serde_json::{Value, json};

use super::Subject;
use crate::Answers;
use crate::words::{message, name_of};

/// For what LOINC has no true code for. Its apnea indices divide by sleep time, and ours by monitoring time.
const PROJECT_CODES: &str = "urn:nares:codes";
const LOINC: &str = "http://loinc.org";
const UCUM: &str = "http://unitsofmeasure.org";

/// Each figure's project code, LOINC code, UCUM unit and value.
fn measures(
    findings: &Findings,
) -> Vec<(
    &'static str,
    Option<&'static str>,
    &'static str,
    Option<f64>,
)> {
    let count = |kind| {
        findings
            .rei
            .map(|_| findings.events_of(kind).count() as f64)
    };
    let typed = |kind| {
        (findings.has_effort && findings.rei.is_some()).then(|| {
            findings
                .events
                .iter()
                .filter(|event| event.apnea_type == Some(kind))
                .count() as f64
        })
    };
    vec![
        ("rei", None, "{events}/h", findings.rei),
        (
            "rei_strict",
            None,
            "{events}/h",
            findings.rei_range.map(|range| range[0]),
        ),
        (
            "rei_loose",
            None,
            "{events}/h",
            findings.rei_range.map(|range| range[1]),
        ),
        ("apneas", None, "{events}", count(EventKind::Apnea)),
        (
            "hypopneas",
            Some("90555-4"),
            "{events}",
            count(EventKind::Hypopnea),
        ),
        ("recording", None, "s", Some(findings.recording_s)),
        ("monitoring", None, "s", Some(findings.monitoring_s)),
        (
            "snores",
            None,
            "{snores}/h",
            findings.snoring.map(|snoring| snoring.per_hour),
        ),
        (
            "flow_limitation",
            None,
            "%",
            findings
                .flow_limitation
                .and_then(|limitation| limitation.share_pct),
        ),
        (
            "cheyne_stokes",
            None,
            "%",
            findings.cheyne_stokes.map(|periodic| periodic.share_pct),
        ),
        ("sleep", None, "s", findings.estimated_sleep_s),
        (
            "odi_3",
            Some("90567-9"),
            "{events}/h",
            findings.oximetry.and_then(|oxygen| oxygen.odi_3),
        ),
        (
            "odi_4",
            None,
            "{events}/h",
            findings.oximetry.and_then(|oxygen| oxygen.odi_4),
        ),
        (
            "t90",
            None,
            "s",
            findings.oximetry.map(|oxygen| oxygen.t90_s),
        ),
        (
            "spo2_mean",
            Some("59408-5"),
            "%",
            findings
                .oximetry
                .map(|oxygen| oxygen.mean_pct)
                .filter(|_| !findings.sensors.spo2_uncalibrated),
        ),
        (
            "spo2_lowest",
            None,
            "%",
            findings
                .oximetry
                .map(|oxygen| oxygen.lowest_pct)
                .filter(|_| !findings.sensors.spo2_uncalibrated),
        ),
        (
            "burden",
            None,
            "%.min/h",
            findings.oximetry.and_then(|oxygen| oxygen.hypoxic_burden),
        ),
        (
            "pulse",
            None,
            "/min",
            findings.pulse.map(|pulse| pulse.median_bpm),
        ),
        (
            "obstructive",
            None,
            "{events}",
            typed(ApneaType::Obstructive),
        ),
        ("central", None, "{events}", typed(ApneaType::Central)),
        ("mixed", None, "{events}", typed(ApneaType::Mixed)),
        (
            "rei_supine",
            None,
            "{events}/h",
            findings
                .positions
                .and_then(|positions| positions.supine_rei),
        ),
        (
            "rei_other",
            None,
            "{events}/h",
            findings.positions.and_then(|positions| positions.other_rei),
        ),
        (
            "wheezing",
            None,
            "%",
            findings.wheezing.map(|wheezing| wheezing.rate_pct),
        ),
        ("rate", None, "/min", findings.breathing_rate_bpm),
    ]
}

fn concept(code: &str, loinc: Option<&str>) -> Value {
    let codings = loinc
        .map(|code| json!({"system": LOINC, "code": code}))
        .into_iter()
        .chain([json!({"system": PROJECT_CODES, "code": code})]);
    json!({"coding": codings.collect::<Vec<_>>(), "text": message(&["fhir", code].join("-"), Vec::new())})
}

/// The entries of a bundle.
#[derive(Default)]
struct Entries(Vec<Value>);

impl Entries {
    /// Adds a resource without its null fields, which FHIR forbids, and gives a reference to it.
    fn add(&mut self, mut resource: Value) -> Value {
        resource
            .as_object_mut()
            .into_iter()
            .for_each(|fields| fields.retain(|_, value| !value.is_null()));
        let url = format!("urn:uuid:{}", uuid::Uuid::new_v4());
        self.0.push(json!({"fullUrl": url, "resource": resource}));
        json!({"reference": url})
    }
}

fn response(answers: &Answers, patient: &Value) -> Value {
    let items = crate::advice::Item::ALL.into_iter().map(|name| {
        let answer = answers.item(name);
        let mut item = json!({"linkId": name, "text": crate::present::questionnaire::item_text(name, answers)});
        answer.into_iter().for_each(|yes| item["answer"] = json!([{"valueBoolean": yes}]));
        item
    });
    json!({"resourceType": "QuestionnaireResponse", "status": "completed", "subject": patient, "item": items.collect::<Vec<_>>()})
}

pub fn bundle(subject: &Subject) -> Value {
    let (night, summary, mut entries) =
        (&subject.night, subject.night.summary(), Entries::default());
    let patient = entries
        .add(json!({"resourceType": "Patient", "name": subject.name.as_ref().map(|name| json!([{"text": name}]))}));
    let software = json!({"resourceType": "Device", "deviceName": [{"name": "Nares", "type": "model-name"}], "version": [{"value": env!("CARGO_PKG_VERSION")}]});
    let device = entries.add(software);
    let period = night.started.as_ref().map(|start| {
        let [start, end] = [0.0, night.findings.recording_s].map(|at_s| {
            start
                .local(at_s)
                .strftime("%Y-%m-%dT%H:%M:%S%:z")
                .to_string()
        });
        json!({"start": start, "end": end})
    });
    let observation = |code: Value, field: &str, value: Value| json!({"resourceType": "Observation", "status": "final", "code": code, "subject": patient, "device": device, "effectivePeriod": period, field: value});
    let mut results = Vec::new();
    for (code, loinc, unit, value) in measures(&night.findings) {
        let quantity =
            value.map(|value| json!({"value": value, "unit": unit, "system": UCUM, "code": unit}));
        results.extend(quantity.map(|quantity| {
            entries.add(observation(concept(code, loinc), "valueQuantity", quantity))
        }));
    }
    if let Some(answers) = &subject.answers {
        let [low, high] = answers.stop_bang().score;
        let (field, value) = if low == high {
            ("valueInteger", json!(low))
        } else {
            (
                "valueRange",
                json!({"low": {"value": low}, "high": {"value": high}}),
            )
        };
        let mut score = observation(concept("stop_bang", None), field, value);
        score["derivedFrom"] = json!([entries.add(response(answers, &patient))]);
        results.push(entries.add(score));
    }
    let conclusion = summary.cautions.into_iter().chain([
        format!("{}.", summary.headline),
        summary.explanation,
        crate::present::method::method(&night.findings),
    ]);
    entries.add(json!({
        "resourceType": "DiagnosticReport", "status": "final", "code": concept("screening", None), "subject": patient,
        "effectivePeriod": period, "result": results, "conclusion": conclusion.collect::<Vec<_>>().join(" "),
        "conclusionCode": [{"coding": [{"system": PROJECT_CODES, "code": name_of(night.findings.verdict)}], "text": summary.headline}],
    }));
    entries.0.rotate_right(1);
    let mut bundle = json!({"resourceType": "Bundle", "type": "collection", "entry": entries.0});
    if night.origin == crate::Origin::Simulated {
        bundle["meta"] = json!({"security": [{"system": "http://terminology.hl7.org/CodeSystem/v3-ActReason", "code": "HTEST"}]});
    }
    bundle
}
