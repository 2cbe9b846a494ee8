"""Exercises 1 to 3, which are answered in words."""

from xlfatigue.templates.textbook._lessons import Course

_ANSWERS = {
    "1. Name five things that affect fatigue strength, and say how": (
        "Surface. Most cracks start there, so a rough, scaled or corroded surface lowers the "
        "strength, and more so in a stronger steel.",
        "Size. In bending or torsion a larger section has more metal near the peak stress, and so "
        "a greater chance of a weak spot.",
        "Notches. Shoulders, holes, keyways and threads raise the local stress by Kt, and lower "
        "the fatigue strength by Kf, which is at most Kt.",
        "Mean and residual stress. Tension holds a crack open and shortens the life. Compression, "
        "as from shot peening or nitriding, lengthens it.",
        "Environment. Corrosion makes pits that start cracks and helps them grow. In a corrosive "
        "medium even steel has no endurance limit.",
    ),
    "2. How do the working temperature and the frequency of the load matter?": (
        "Temperature. Cold raises the fatigue strength of smooth parts, but lowers the toughness "
        "of ferritic steels, so a smaller crack breaks them. "
        "Carbon steel keeps about its strength up to 300 °C, and loses it quickly above that. When "
        "it is hot enough to creep and oxidise, it has no endurance limit.",
        "Frequency. For metals in dry air at room temperature it matters little over the usual "
        "range of machines, up to about 200 Hz: the number of cycles counts, not their speed. "
        "With corrosion or creep, which take time, slower cycles do more harm each. At very high "
        "frequencies a highly stressed part may heat itself.",
    ),
    "3. How do steel and aluminium differ in fatigue?": (
        "Steel. Its S-N curve has a knee between 10⁶ and 10⁷ cycles and is taken as flat beyond "
        "it. For polished specimens this endurance limit is about half "
        "the ultimate strength, and at most about 700 MPa. A steel part can be designed for "
        "infinite life.",
        "Aluminium. Its curve keeps falling, so any repeated stress breaks it in the end. Tables "
        "give its strength at a stated life, usually 5·10⁸ cycles. "
        "An aluminium part is designed for a finite life, and then inspected or replaced.",
    ),
}


def exercises_1_to_3(book: Course) -> None:
    """Short answers."""
    page = book.lesson(
        "Exercises 1 to 3",
        "Exercises 1 to 3: what fatigue depends on",
        "The list prints no answers to these three questions; those below are the usual ones. On "
        "the other sheets you may change any "
        "yellow cell, and the printed values stay those of the list.",
    )
    for question, answers in _ANSWERS.items():
        page.heading(question)
        for answer in answers:
            page.paragraph(answer)
