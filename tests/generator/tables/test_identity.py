import pytest

from generator.tables.identity import is_destroyed, loose_id, plain_id, role_of

HEADINGS = {
    "number": (
        "SAP ID|GR No|G.R. No.|PIN|KTU ID|ERP ID|URN|Uni. Roll No.|Roll No./Reg No.|sis_id"
        "|Org Defined ID|OrgDefinedId|ID-Nummer|Numéro d’identification|Número de ID"
        "|Número de identificação|Roll No (as on your card)"
    ),
    "first_name": "Vorname|Prénom|Nombre|Nome",
    "last_name": "Nachname|Nom|Nom de famille|Apellido(s)|Sobrenome|Apelido",
    "email": "E-Mail-Adresse|Adresse de courriel|Dirección de correo|Endereço de e-mail",
    None: "PIN code|Sr. No.|Mobile No|section_sis_id|Father's Name|Grade|Nombre de dents",
}


@pytest.mark.parametrize("role", HEADINGS)
def test_headings_have_their_roles(role):
    assert [text for text in HEADINGS[role].split("|") if role_of(text) != role] == []


def test_brightspace_ids_lose_their_hash():
    assert [plain_id(text) for text in ("#23ME001", "#007", "#NA1")] == ["23ME001", "007", "NA1"]
    assert loose_id("#23ME001") == loose_id("23me001")


@pytest.mark.parametrize("text", ["#REF!", "###", "#N/A", "#NAME?", "#DIV/0!"])
def test_a_cell_error_is_not_taken_for_a_brightspace_id(text):
    assert is_destroyed(plain_id(text))
