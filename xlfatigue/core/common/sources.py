"""The texts that the functions cite."""

CHAPTER_11 = 'Course text, chapter 11, "O efeito de solicitações médias"'
PART_II = 'Course notes, part II, "Falha por fadiga"'
SECTION_3_8 = 'Course notes, section 3.8, "Tensão equivalente e tensão admissível"'
LIST_3 = 'Exercise list 3, "Teoria de fadiga dos materiais metálicos"'
THESIS = "R. D. Algarte, doctoral thesis, Universidade de Brasília, 2009"
SHIGLEY = "Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapter 6"
DOWLING = "Dowling, Mechanical Behavior of Materials"
