from axe_playwright_python.sync_playwright import Axe

WCAG_21_AA = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}
SCREENS = [
    {"width": 1024, "height": 768},
    {"width": 512, "height": 384},  # the same at 200% zoom
    {"width": 360, "height": 740},
]


def assert_accessible(page, selector):
    result = Axe().run(page, context=selector, options=WCAG_21_AA | {"resultTypes": ["violations"]})
    assert result.response["passes"], "axe saw nothing"
    assert not result.violations_count, result.generate_report()
