"""The papers that a filing cites."""

CUMMINS = (
    "Cummins, J. D. (1990). Multi-Period Discounted Cash Flow Ratemaking Models in Property-Liability"
    " Insurance. Journal of Risk and Insurance 57, 79-109."
)
DARCY_GORVETT = (
    "D'Arcy, S. P. and Gorvett, R. W. (1998). A Comparison of Property/Casualty Insurance Financial"
    " Pricing Models. Proceedings of the Casualty Actuarial Society LXXXV."
)
DOHERTY_GARVEN = (
    "Doherty, N. A. and Garven, J. R. (1986). Price Regulation in Property-Liability Insurance: A"
    " Contingent Claims Approach. Journal of Finance 41, 1031-1050."
)
FELDBLUM = (
    "Feldblum, S. (1992). Pricing Insurance Policies: The Internal Rate of Return Model. Casualty"
    " Actuarial Society study note."
)
FRIEDLAND = "Friedland, J. (2010). Estimating Unpaid Claims Using Basic Techniques. Casualty Actuarial Society."
HILL_MODIGLIANI = (
    "Hill, R. D. and Modigliani, F. (1987). The Massachusetts Model of Profit Regulation in Non-Life"
    " Insurance: An Appraisal and Extensions. Chapter 2 in Cummins, J. D. and Harrington, S. E., Fair Rate"
    " of Return in Property-Liability Insurance. Kluwer-Nijhoff."
)
MYERS_COHN = (
    "Myers, S. C. and Cohn, R. (1987). A Discounted Cash Flow Approach to Property-Liability Insurance"
    " Rate Regulation. Chapter 3 in Cummins, J. D. and Harrington, S. E., Fair Rate of Return in"
    " Property-Liability Insurance. Kluwer-Nijhoff."
)
MYERS_READ = (
    "Myers, S. C. and Read, J. A. (2001). Capital Allocation for Insurance Companies. Journal of Risk and"
    " Insurance 68, 545-580."
)
ROBBIN_1992 = "Robbin, I. (1992). The Underwriting Profit Provision. Casualty Actuarial Society study note."
ROBBIN_2007 = "Robbin, I. (2007). IRR, ROE, and PVI/PVE. Casualty Actuarial Society Forum, Winter 2007."
SHIM = (
    "Shim, J. (2006). Capital Allocation and the Price of Insurance: Evidence from the Merger and"
    " Acquisition Activity in the U.S. Property-Liability Insurance Industry. Georgia State University."
)
TAYLOR = (
    "Taylor, G. C. (1977). Separation of Inflation and Other Effects from the Distribution of Non-Life"
    " Insurance Claim Delays. ASTIN Bulletin 9."
)
WERNER_MODLIN = "Werner, G. and Modlin, C. (2016). Basic Ratemaking, 5th edition. Casualty Actuarial Society."
