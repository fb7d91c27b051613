use super::*;
use crate::sheet::testing::workbook;
use crate::submissions::testing::{accounted, folder, search, summary, zipped};
use crate::submissions::{Class, find};

/// Checks a download unpacked and zipped, each with and without a folder around it.
fn check(files: &[(&str, &str)], layout: Layout, expected: &str) -> Class {
    let search = search("q1 q2");
    let names: Vec<&str> = files.iter().map(|(name, _)| *name).collect();
    let under = |top: &str| files.iter().map(|(name, text)| (format!("{top}{name}"), *text)).collect::<Vec<_>>();
    let mut found = Vec::new();
    for files in [under(""), under("hw1/")] {
        let files: Vec<(&str, &str)> = files.iter().map(|(name, text)| (name.as_str(), *text)).collect();
        let (unpacked, packed) = (folder(&files), folder(&[("export.zip", zipped(&files))]));
        for path in [unpacked.path(), &packed.path().join("export.zip"), packed.path()] {
            let class = accounted(path, &search, &names);
            assert_eq!((class.layout, summary(&class, &search).as_str()), (layout, expected), "{files:?} {path:?}");
            found.push(class);
        }
    }
    found.swap_remove(0)
}

#[test]
fn canvas() {
    let files = [
        ("onesynthetic_11_901_q1-1.txt", "a"),
        ("onesynthetic_LATE_12_902_my_2_q2.txt", "b"),
        ("two_synthetic_13_text.html", "q1: c"),
        ("LATE_anon_x7Yz_903_q1.txt", "d"),
        ("threesynthetic_14_link.html", ""),
        ("rubric.pdf", ""),
    ];
    let class = check(&files, Layout::Canvas, "11: a -; 12: - b; 13: c -; 14: ? ?; x7Yz: d -");
    assert_eq!(class.students.iter().map(|one| one.late).collect::<Vec<_>>(), [false, true, false, false, true]);
    assert_eq!(class.students[1].name.as_deref(), Some("onesynthetic"));
    check(
        &[("one_2026_10_q1.txt", "a"), ("two_2026_10_q1.txt", "b")],
        Layout::Files,
        "one_2026_10: a -; two_2026_10: b -",
    );
}

#[test]
fn what_canvas_adds_is_taken_away() {
    let page = "<html><body>\n<h1>Exercise 2: Synthetic One</h1>\n<div><p>q1: a</p></div></body></html>";
    check(&[("one_11_text.html", page), ("two_12_902_1-1.txt", "b")], Layout::Canvas, "11: a -; 12: b -");
    let quiz = [("one_syn11_question_5_901_q1.txt", "a"), ("one_syn11_question_6_902_my_q2.txt", "b")];
    check(&quiz, Layout::Canvas, "11: a b");
    check(&[("one_11_901_hw1_question_7_8_final.txt", "q2: b")], Layout::Canvas, "11: - b");
}

#[test]
fn an_empty_text_box_is_no_answer_but_a_picture_in_one_may_be() {
    let files = [
        ("One_11_assignsubmission_onlinetext/onlinetext.html", "<!DOCTYPE html><html><body><p> </p></body></html>"),
        (
            "Two_12_assignsubmission_onlinetext_onlinetext.html",
            "<!DOCTYPE html><html><body><img src=a.png></body></html>",
        ),
    ];
    check(&files, Layout::Moodle, "11: - -; 12: ? ?");
}

#[test]
fn ilias_and_sakai_give_a_login_and_a_name() {
    let ilias = check(&[("One_Syn_s01_4711/q1.txt", "a")], Layout::Ilias, "One_Syn_s01_4711: a -");
    let files = [
        ("One, Syn(s01)/Submission attachment(s)/q1.txt", "a"),
        ("One, Syn(s01)/One, Syn(s01)_submissionText.html", "q2: b"),
        ("One, Syn(s01)/Feedback Attachment(s)/q1.txt", "c"),
        ("One, Syn(s01)/timestamp.txt", "20260130"),
        ("grades.csv", ""),
    ];
    for class in [ilias, check(&files, Layout::Sakai, "One, Syn(s01): a b")] {
        let student = class.students[0].identity();
        assert_eq!((student.key(Key::Login), student.name.as_deref()), (Some("s01"), Some("Syn One")));
    }
    let alike = [("One_Syn_sheet_26/q1.txt", "a"), ("Two_Syn_sheet_26/q1.txt", "b")];
    check(&alike, Layout::Folders, "One_Syn_sheet_26: a -; Two_Syn_sheet_26: b -");
}

#[test]
fn autolab_and_prairielearn_count_the_last_version() {
    let autolab = [("s_1@example.edu_9_handin.txt", "q1: old"), ("s_1@example.edu_10_handin.txt", "q1: new")];
    check(&autolab, Layout::Autolab, "s_1@example.edu: new -");
    let prairielearn = [
        ("s1@example.edu_1_q1_1_7_answer.txt", "old"),
        ("s1@example.edu_1_q1_1_9_answer.txt", "new"),
        ("s1@example.edu_1_even_2_1_8_q2.txt", "b"),
    ];
    check(&prairielearn, Layout::Prairielearn, "s1@example.edu: new b");
}

#[test]
fn a_pattern_describes_any_other_names() {
    for (pattern, files, expected) in [
        ("x-*~{id}~{file}", &["x-7~s01~my~q1.txt", "w/x-8~s02~q2.txt", "stray.txt"][..], "s01: 0 -; s02: - 1"),
        ("{name} ({id}) v{attempt}", &["A (s01) v9/q1.txt", "A (s01) v10/q1.txt", "A (s01) v9/q2.txt"], "s01: 1 2"),
        (
            "{id}/final/{file}",
            &["hw1/s01/final/q1.txt", "hw1/s01/draft/q1.txt", "hw1/s02/final/q1.txt"],
            "s01: 0 ?; s02: 2 -",
        ),
    ] {
        let mut search = search("q1 q2");
        search.pattern = Some(pattern.parse().unwrap());
        let top = folder(&files.iter().enumerate().map(|(at, name)| (*name, at.to_string())).collect::<Vec<_>>());
        assert_eq!(summary(&accounted(top.path(), &search, files), &search), expected);
    }
    assert!(["{file}", "{id}_{id}", "{id}_{student}"].iter().all(|pattern| pattern.parse::<NamePattern>().is_err()));
}

#[test]
fn a_sheet_has_a_row_for_each_student() {
    let search = search("q1 q2");
    let found = |name: &str, bytes: &[u8]| {
        let top = folder(&[(name, bytes)]);
        find(&top.path().join(name), &search).map(|class| summary(&class, &search)).map_err(|error| error.to_string())
    };
    let quiz = "Surname,Email address,Q. 1 /5.00,Question 1,Response 1,Right answer 1,Response 2\n\
                One,a@example.edu,5,Give,a,key,-\nTwo,b@example.edu,0,Give,#NAME?,key,b\n\
                Two,b@example.edu,0,Give,,key,c\n,,,,d\nOverall average,,2.5\n";
    assert_eq!(found("quiz.csv", quiz.as_bytes()).unwrap(), "a@example.edu: a -; b@example.edu: ! b|c; line 5: d -");
    let form = workbook(&[&[&["Username", "2. A regex with 1 a", "Q1: Even", "Q1 score"], &["s01", "b", "a", "3"]]]);
    assert_eq!(found("form.xlsx", &form).unwrap(), "s01: a b");
    assert!(
        found("form.csv", b"id,q1,q3\ns01,a,b").unwrap_err().contains("no column of the sheet is for problem `q2`")
    );
    assert!(found("form.csv", b"id,q1,q2\ns01,\"a,b").unwrap_err().contains("never closed"));
    assert_eq!(found("s01_q1.csv", b"state,a\n>p,p").unwrap(), "s01: state,a\n>p,p -");
}

#[test]
fn moodle() {
    let files = [
        ("Synthetic One_11_assignsubmission_file/deep/q1.txt", "a"),
        ("Synthetic One_11_assignsubmission_onlinetext/onlinetext.html", "q2: b"),
        ("Synthetic One_12_assignsubmission_file_/q1.txt", "c"),
        ("Participant_13_assignsubmission_file_my_q2.txt", "d"),
    ];
    let class = check(&files, Layout::Moodle, "11: a b; 12: c -; 13: - d");
    assert_eq!((class.students[0].name.as_deref(), &class.students[2].name), (Some("Synthetic One"), &None));
    check(&files[..1], Layout::Moodle, "11: a -");
}

#[test]
fn blackboard() {
    let receipt = "Name: Synthetic One (s_01)\nAssignment: HW_1\n\nSubmission Field:\nq2: typed\n\nComments:\nq1: \
                   no\n\n\
                   Files:\n\tOriginal filename: q1.txt\n\tFilename: HW_1_s_01_attempt_2026-02-01-09-00-00_x.txt\n";
    let silent =
        "Name: Synthetic Two (s_02)\n\nSubmission Field:\nThere is no student submission text data.\n\nComments:\n";
    let files = [
        ("HW_1_s_01_attempt_2026-01-31-23-00-00_q1.txt", "old"),
        ("HW_1_s_01_attempt_2026-02-01-09-00-00_x.txt", "new"),
        ("HW_1_s_01_attempt_2026-02-01-09-00-00.txt", receipt),
        ("HW_1_s_02_attempt_2026-01-30-10-00-00.txt", silent),
    ];
    let class = check(&files, Layout::Blackboard, "s_01: new typed; s_02: - -");
    assert_eq!(class.students[0].name.as_deref(), Some("Synthetic One"));
    let bare = [("HW_1_a_x_poging_2026-01-31-23-00-00_q1.txt", "a"), ("HW_1_b_poging_2026-01-31-23-00-00_q1.txt", "b")];
    check(&bare, Layout::Blackboard, "a_x: a -; b: b -");
}

#[test]
fn brightspace() {
    let files = [
        ("11-500 - Synthetic One-Two - Sept 30, 2026 1159 PM/q1.txt", "oldest"),
        ("11-500 - Synthetic One-Two - Oct 1, 2026 1205 AM/q2.txt", "old"),
        ("11-500 - Synthetic One-Two - Oct 1, 2026 930 AM/q1.txt", "new"),
        ("12-500 - 20260042 - Synthetic Two- 1 October 2026 22_05 - my - q2.txt", "b"),
        ("13-500 - Synthetic Three - 1 mai 2026 1000/q1.txt", "c"),
        ("13-500 - Synthetic Three - 2 mai 2026 1000/q1.txt", "d"),
        ("index.html", ""),
    ];
    let class = check(&files, Layout::Brightspace, "11: new old; 12: - b; 13: c|d -");
    assert_eq!(class.students[1].name.as_deref(), Some("Synthetic Two"));
    // A later file that is named for no problem may answer them all.
    let whole = [files[1], ("11-500 - Synthetic One-Two - Oct 2, 2026 930 AM/all.txt", "q1: a")];
    check(&whole, Layout::Brightspace, "11: a -");
    let (top, search) = (folder(&whole), search("q1 q2"));
    assert_eq!(find(top.path(), &search).unwrap().students[0].hand_in(&search).answers[1].perhaps, [files[1].0]);
}

#[test]
fn gradescope() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: One\n    :sid: '007'\n  - :name: Two\n    :sid: \
                    008\n  \
                    :created_at: 2026-01-31 23:51:33.000000000 Z\n  :results:\n    a: .nan\n    a: 2\n\
                    submission_2:\n  :submitters:\n  - {':sid': '1', ':email': a@example.edu}\n\
                    submission_3:\n  :submitters:\n  - {':sid': '1', ':email': b@example.edu}\n\
                    4.pdf:\n  :submitters:\n  - :sid:\n    :email: c@example.edu\nsubmission_5:\n  :submitters:\n";
    let files = [
        ("submission_metadata.yml", metadata),
        ("submission_1/q1.txt", "a"),
        ("submission_2/q1.txt", "b"),
        ("submission_3/q1.txt", "c"),
        ("4.pdf", ""),
        ("submission_5/q2.txt", "d"),
    ];
    let expected = "007: a -; 008: a -; a@example.edu: b -; b@example.edu: c -; c@example.edu: ? ?; submission_5: - d";
    assert_eq!(check(&files, Layout::Gradescope, expected).students[0].group, ["008"]);
}

#[test]
fn repositories_lose_their_prefix_and_plain_folders_keep_it() {
    let files =
        [("hw-1-s-one/q1.txt", "a"), ("hw-1-two/q1.txt", "b"), ("hw-1-s-one/.git/q2", ""), ("hw-1-two/.git/q2", "")];
    check(&files, Layout::Repositories, "s-one: a -; two: b -");
    check(&files[..2], Layout::Folders, "hw-1-s-one: a -; hw-1-two: b -");
}

#[test]
fn files_and_folders() {
    check(&[("s01.txt", "q1: a"), ("s02.md", "q2: b"), ("README.md", "")], Layout::Files, "s01: a -; s02: - b");
    check(&[("s01_q1.cfg", "a"), ("s02_q1.cfg", "b"), ("setup.cfg", "")], Layout::Files, "s01: a -; s02: b -");
    let signed = [("one_q1.txt", "a"), ("one_q2_final.txt", "b"), ("one_q7.txt", ""), ("hw1_q1_two.txt", "c")];
    check(&signed, Layout::Files, "one: a b; two: c -");
    check(&[("q1/s01.txt", "a"), ("q1/s02.txt", "b"), ("q2/s01.jff", "c")], Layout::Problems, "s01: a c; s02: b -");
    check(&[("s01/q1.txt", "a"), ("s02/q2.txt", "b"), ("q1.txt", "key")], Layout::Folders, "s01: a -; s02: - b");
}

#[test]
fn students_are_found_in_sections_among_late_work_and_in_second_versions() {
    let sections = [("secA/s01/q1.txt", "a"), ("secB/s02/q1.txt", "b"), ("secB/late/s03/q1.txt", "c")];
    check(&sections, Layout::Folders, "s01: a -; s02: b -; s03: c -");
    let unnamed = [("mon/s01/q1.txt", "a"), ("mon/s02/q1.txt", "b"), ("tue/s03/q1.txt", "c"), ("tue/s04/q1.txt", "d")];
    check(&unnamed, Layout::Folders, "s01: a -; s02: b -; s03: c -; s04: d -");
    let untidy = [
        ("s01/q1.txt", "a"),
        ("s01 (1)/q2.txt", "b"),
        ("s02/q1.txt", "c"),
        ("s03_q2.txt", "d"),
        ("late/s02_q2.txt", "e"),
    ];
    let class = check(&untidy, Layout::Folders, "s01: a b; s02: c e; s03: - d");
    assert_eq!(class.warnings[0], "`s01 (1)` was graded as the work of `s01`");
    let own =
        [("kim/monday/q1.txt", "a"), ("kim/friday/q2.txt", "b"), ("lee/monday/q1.txt", "c"), ("lee-2/q1.txt", "d")];
    check(&own, Layout::Folders, "kim: a b; lee: c ?; lee-2: d -");
}

#[test]
fn zips_may_have_old_names_and_list_a_folder_twice() {
    let replaced = |bytes: &[u8], from: &[u8], to: &[u8]| {
        let mut bytes = bytes.to_vec();
        let places: Vec<usize> = memchr::memmem::find_iter(&bytes, from).collect();
        places.into_iter().for_each(|at| bytes[at..at + to.len()].copy_from_slice(to));
        bytes
    };
    let found = |zip: Vec<u8>| {
        let (top, search) = (folder(&[("all.zip", zip)]), search("q1 q2"));
        find(&top.path().join("all.zip"), &search).map(|class| summary(&class, &search)).ok()
    };
    for (bytes, name) in [
        (&b"Jo\xc6o"[..], "João"),
        (b"M\x81ller", "Müller"),
        (b"\x88\xa2\xa0\xad\xae\xa2", "Иванов"),
        (b"\xd5\xc5\xce\xb0", "张伟"),
        (b"\x8e\x52\x93\x63\x83\x5c", "山田ソ"),
    ] {
        let plain = "@".repeat(bytes.len());
        let zip = replaced(&zipped(&[(&format!("{plain}/q1.txt"), "a"), ("0/q1.txt", "b")]), plain.as_bytes(), bytes);
        assert_eq!(found(zip).unwrap(), format!("0: b -; {name}: a -"));
    }
    let zip = zipped(&[("s01/", ""), ("s01/q1.txt", "a"), ("s0@/", ""), ("s01/q@.txt", "b")]);
    assert_eq!(found(replaced(&zip, b"s0@", b"s01")).unwrap(), "s01: a -");
    assert_eq!(found(replaced(&replaced(&zip, b"s0@", b"s01"), b"q@", b"q1")), None);
}

#[test]
fn a_class_of_one_is_no_wrapper() {
    check(&[("s01/q1.txt", "a"), ("s01/q1_final.txt", "b")], Layout::Folders, "s01: a|b -");
    check(&[("s01/answers/q1.txt", "a"), ("s01/old/q1.txt", "b")], Layout::Folders, "s01: a|b -");
    check(&[("s01/q1/mine.txt", "a"), ("s01/q2/mine.txt", "b")], Layout::Folders, "s01: a b");
    check(&[("s01/one_q1.txt", "a"), ("s01/one_q2.txt", "b"), ("s01/scan.pdf", "")], Layout::Folders, "s01: a b");
}

#[test]
fn a_zip_may_be_a_student_and_so_may_the_folder_itself() {
    let search = search("q1 q2");
    let top =
        folder(&[("s01.zip", zipped(&[("q1.txt", "a")])), ("s02.zip", b"cut".to_vec()), ("s03/q2.txt", b"b".to_vec())]);
    assert_eq!(summary(&find(top.path(), &search).unwrap(), &search), "s01: a -; s02: ? ?; s03: - b");
    assert_eq!(summary(&find(&top.path().join("s03"), &search).unwrap(), &search), "s03: - b");
}

#[test]
fn errors_name_the_path_and_a_remedy() {
    let top = folder(&[("s01/q1.txt", "a"), ("cut.zip", "PK"), ("all.rar", "")]);
    let mut search = search("q1");
    search.layout = Some(Layout::Moodle);
    for (name, remedy) in [("s01", "_assignsubmission_"), ("cut.zip", "fresh copy"), ("all.rar", "zip"), ("no", "path")]
    {
        let error = find(&top.path().join(name), &search).err().unwrap().to_string();
        assert!(error.contains(name) && error.contains(remedy), "{error}");
    }
}
