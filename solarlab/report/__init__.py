"""The what-if behind the command and the studio. Programs should use its JSON, or `appraise`.

    options   the one table of ways to mount a panel
    prices    what each costs, and what a kWh is worth
    study     those options tried on one weather, with their light, electricity and money
    verdict   the answer and its assumptions, in sentences

`text`, `exports`, `python`, `page` and `picture` only render a study.
"""
